import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { codeOf, messageOf } from '../bridge';

export interface Notice {
  kind: 'error' | 'warning' | 'done';
  text: string;
  details: string[];
}

export interface Question {
  title: string;
  text: string;
  /** The first is the usual answer. */
  choices: string[];
  answer(choice: string | null): void;
}

const MOST_SHOWN = 3;
const DONE_SHOWN_MS = 8000;

/** What the app tells or asks the operator, apart from any one control. */
export const useNotices = defineStore('notices', () => {
  const list = shallowRef<Notice[]>([]);
  const question = shallowRef<Question | null>(null);

  function dismiss(notice: Notice): void {
    list.value = list.value.filter((each) => each !== notice);
  }

  function tell(kind: Notice['kind'], text: string, details: string[] = []): void {
    const notice = { kind, text, details };
    list.value = [...list.value.filter((each) => each.text !== text && each.kind !== 'done'), notice].slice(
      -MOST_SHOWN,
    );
    if (kind === 'done') setTimeout(() => dismiss(notice), DONE_SHOWN_MS * (1 + details.length));
  }

  /** What was said of one project, or of a step that is now undone, would mislead beside the next. */
  function forget(): void {
    list.value = [];
  }

  function fail(error: unknown): void {
    if (codeOf(error) !== 'cancelled') tell('error', messageOf(error));
  }

  /** Null when the operator cancels. */
  function ask<const Choice extends string>(title: string, text: string, choices: Choice[]): Promise<Choice | null> {
    question.value?.answer(null);
    return new Promise((resolve) => {
      const answer = (choice: string | null): void => {
        question.value = null;
        resolve(choice as Choice | null);
      };
      question.value = { title, text, choices, answer };
    });
  }

  return { list, question, tell, fail, dismiss, forget, ask };
});
