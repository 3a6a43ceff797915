// A question that must be answered before work goes on.
import { create } from 'zustand';

interface Question {
  title: string;
  text: string;
  /** The first is the suggested one. */
  answers: string[];
  /** Takes the answer's place in the list, or nothing if the question was closed. */
  reply(answer?: number): void;
}

export const useQuestion = create<{ question?: Question }>(() => ({}));

export function ask(question: Omit<Question, 'reply'>): Promise<number | undefined> {
  useQuestion.getState().question?.reply();
  return new Promise((resolve) => {
    const reply = (answer?: number) => {
      useQuestion.setState({ question: undefined });
      resolve(answer);
    };
    useQuestion.setState({ question: { ...question, reply } });
  });
}
