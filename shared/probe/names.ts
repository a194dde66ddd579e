import { pushTo } from '@/shared/catalog/names';
import type { Capability } from '@/shared/catalog/schema';
import { singular } from '@/shared/language/words';
import type { Check } from '@/shared/profile/asking-schema';
import { matchesText } from '@/shared/util/pattern';
import { isInGroup } from './adapters/api-groups';
import type { Question, Statement } from './reading';

/** One way in which an API may name a capability. */
export interface Form extends Question {
  capability: string;
  section?: string;
  /** As the profile or the catalog writes it, which is how it is sent. */
  written: Question;
}

export interface Names {
  forms: Form[];
  /** The forms that a name of the API stands for. A wildcard can stand for many. */
  lookUp(question: Question & Pick<Statement, 'group'>): Form[];
}

const squashed = (text = ''): string => text.toLowerCase().replace(/[^\p{L}\p{N}*]/gu, '');
/** A name as it is compared where APIs differ in case, punctuation and plurals. */
export const looseName = (text?: string): string => singular(squashed(text));

/** `Assets.View`, `posts:read` and `Delete workflow` each name a resource and an action. */
export function parted(question: Question): Question {
  if (question.resource !== undefined) return question;
  const name = question.action.trim();
  const mark = Math.max(...['.', ':', '#'].map((separator) => name.lastIndexOf(separator)));
  if (mark > 0) return { resource: name.slice(0, mark), action: name.slice(mark + 1) };
  const gap = name.search(/[\s_-]/);
  return gap > 0 ? { action: name.slice(0, gap), resource: name.slice(gap + 1) } : { action: name };
}

const exactKey = ({ action, resource }: Question): string => `${squashed(resource)} ${squashed(action)}`;
const looseKey = ({ action, resource }: Question): string => `${looseName(resource)} ${looseName(action)}`;

function groupBy(forms: Form[], keyOf: (form: Form) => string): Map<string, Form[]> {
  const groups = new Map<string, Form[]>();
  for (const form of forms) pushTo(groups, keyOf(form), form);
  return groups;
}

function formsOf(capabilities: readonly Capability[], check?: Check): Form[] {
  const covered = capabilities.filter(({ name }) => !check?.except?.some((pattern) => matchesText(pattern, name)));
  if (!check?.questions) {
    return covered.flatMap(({ id, name, section, aliases = [] }) =>
      [...aliases, name].map((action) => ({
        ...parted({ action }),
        capability: id ?? name,
        section,
        written: { action },
      })),
    );
  }
  const ids = new Map(
    covered.flatMap(({ id, name }) => [name, id ?? name].map((key) => [key.toLowerCase(), id ?? name])),
  );
  return check.questions.flatMap((question) => {
    const capability = ids.get(question.capability.toLowerCase());
    return capability
      ? [{ ...parted(question), capability, written: { action: question.action, resource: question.resource } }]
      : [];
  });
}

export function indexNames(capabilities: readonly Capability[], check?: Check): Names {
  const forms = formsOf(capabilities, check);
  const exact = groupBy(forms, exactKey);
  const loose = groupBy(forms, looseKey);

  function named(asked: Question): Form[] {
    const question = asked.action === '*' && !asked.resource ? { action: '*', resource: '*' } : parted(asked);
    const { action, resource } = question;
    if (`${action}${resource}`.includes('*')) {
      const [actions, resources] = [looseName(action), looseName(resource)];
      return forms.filter(
        (form) => matchesText(actions, looseName(form.action)) && matchesText(resources, looseName(form.resource)),
      );
    }
    // Some APIs put the action first, as in `read:users`.
    const swapped = { action: resource ?? '', resource: action };
    return exact.get(exactKey(question)) ?? loose.get(looseKey(question)) ?? loose.get(looseKey(swapped)) ?? [];
  }
  return {
    forms,
    lookUp: ({ group, ...question }) =>
      named(question).filter((form) => !group || isInGroup(group, form, looseName(form.resource?.split('/')[0]))),
  };
}
