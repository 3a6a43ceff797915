// A question that must be answered before work goes on.
import { create } from 'zustand';

interface Question {
  title: string;
  text: string;
  /** The first is the suggested one. */
  answers: string[];
  /** Called with the answer's index, or with undefined if the dialog was dismissed. */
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
