import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import { codeOf, failure } from '../errors.ts';
import { examples } from '../options.ts';
import { startServer } from '../server.ts';
import { print, printMessage } from '../terminal.ts';
import { DEFAULT_VMC, parseVmc, startRelay, type VmcAddress, type VmcRelay } from '../vmc.ts';

/** The port is fixed because a browser keeps a page's autosaves per port. */
const DEFAULT_PORT = 7929;
/** Where it is taken, the next ports are tried in order, so that earlier edits are found again. 0 is any free port. */
const PORTS = [...Array.from({ length: 20 }, (_, i) => DEFAULT_PORT + i), 0];

/** `vrm-sway [FILE]`: what the program does when no command is named. */
export function addServe(program: Command): void {
  program
    .argument('[file]', 'an avatar to open in the app')
    .option('--port <n>', `the port to listen on (default: ${DEFAULT_PORT}, or the next free one)`, parsePort)
    .option('--no-open', 'print the URL without opening a browser')
    .option(
      '--vmc [[host:]port]',
      `follow a tracker that sends VMC (default: ${DEFAULT_VMC.host}:${DEFAULT_VMC.port})`,
      parseVmc,
    )
    .addHelpText(
      'after',
      examples('', 'avatar.vrm', 'avatar.vrm --vmc', '"my avatar.vrm" --port 8080 --no-open', 'set --help'),
    )
    .allowExcessArguments()
    .action(async (file: string | undefined, options: { port?: number; open: boolean; vmc?: true | VmcAddress }) => {
      if (program.args.length > 1) {
        const commands = program.commands.map((command) => command.name()).join(', ');
        throw new Error(
          `Unknown command "${file}". Use one of ${commands}, or name one file, in quotes if it has spaces.`,
        );
      }
      const relay = options.vmc && (await startRelay(options.vmc === true ? DEFAULT_VMC : options.vmc));
      const { url } = await listen(file, options.port, relay).catch((error) => {
        relay?.close();
        throw error;
      });
      print(url);
      const { port } = new URL(url);
      if (options.port === undefined && Number(port) !== DEFAULT_PORT)
        printMessage(
          `Port ${DEFAULT_PORT} is taken, so this is port ${port}. The browser saves edits by port: those made on ${DEFAULT_PORT} show only there.`,
        );
      if (relay) printMessage(`Listening for VMC at ${relay.address}.`);
      printMessage('Sway is running. Press Ctrl+C to stop.');
      if (options.open) await openBrowser(url);
    });
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a whole number up to 65535, or 0 for any free port.');
}

async function listen(file: string | undefined, port: number | undefined, relay?: VmcRelay) {
  // The built command is in dist/node, beside dist/app.
  const app = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
  let refusal: unknown;
  for (const each of port === undefined ? PORTS : [port]) {
    try {
      return await startServer({ app, file, port: each, relay });
    } catch (error) {
      if (!['EADDRINUSE', 'EACCES'].includes(codeOf(error))) throw error;
      refusal = error;
    }
  }
  throw failure(`listen on port ${port ?? DEFAULT_PORT}`, refusal);
}

async function openBrowser(url: string): Promise<void> {
  const byHand = () => printMessage('No browser could be opened. Open the URL above in one.');
  try {
    const { default: open } = await import('open');
    (await open(url)).once('error', byHand).once('exit', (status) => status && byHand());
  } catch {
    byHand();
  }
}
