/** The exit status when an error was found or is left, or a file of a batch failed. */
export const FAULTY = 1;
/** The exit status for wrong usage, or a single input that cannot be read. */
export const REFUSED = 2;

/** What the system's error codes mean: the cause and the next step. */
const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path, and put it in quotes if it has spaces.',
  ENOTDIR: 'A part of the path is not a folder. Check the path.',
  EISDIR: 'This is a folder. Name a file.',
  EACCES: 'Permission is denied. Check the permissions, or choose another.',
  EPERM: 'Permission is denied. Close any program that has it open, or choose another.',
  EBUSY: 'Another program has it open. Close that program and try again.',
  EROFS: 'The disk is read-only. Choose another place.',
  ENOSPC: 'The disk is full. Free some space and try again.',
  ENAMETOOLONG: 'The name is too long. Choose a shorter one.',
  EADDRINUSE: 'Another program is using it. Choose another with --port, or leave --port out.',
};

export const codeOf = (error: unknown) => (error instanceof Error && 'code' in error ? String(error.code) : '');

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** An error that says what was being done, and why it failed. */
export function failure(action: string, cause: unknown): Error {
  return new Error(`Cannot ${action}. ${CAUSES[codeOf(cause)] ?? messageOf(cause)}`, { cause });
}
