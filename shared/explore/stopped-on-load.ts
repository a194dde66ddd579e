import { operationName } from '@/shared/http/calls';
import { redactUrl } from '@/shared/http/redact';
import type { RequestLine } from '@/shared/http/types';
import { routePath } from '@/shared/page/address';
import { requestLine } from '@/shared/report/wording';
import type { Probing } from './probe-page';
import type { Loaded } from './visit/load-page';
import type { Session } from './visit/session';
import { LostSignIn } from './visit/signed-in';

const ADVICE = 'allow it with --allow-post, or under “Limits and writes” in the panel';

const nameOf = (line: RequestLine): string =>
  requestLine({ method: line.method, url: routePath(redactUrl(line.url)), operation: operationName(line) });

/** Loads a page, and tells the user of each POST that the guard stopped. The page or its sign-in may have needed it. */
export async function namingStopped(
  { takeDropped, skip }: Pick<Probing, 'takeDropped' | 'skip'>,
  { account }: Session,
  load: () => Promise<Loaded>,
): Promise<Loaded> {
  const takeStopped = (): string[] => [
    ...new Set(takeDropped(account).flatMap((line) => (line.method === 'POST' ? nameOf(line) : []))),
  ];
  takeStopped();
  try {
    const loaded = await load();
    for (const name of takeStopped())
      skip(name, `may change data, though a page sends it as it loads (if it only reads, ${ADVICE})`);
    return loaded;
  } catch (error) {
    const stopped = takeStopped();
    if (!(error instanceof LostSignIn) || !stopped.length) throw error;
    throw new LostSignIn(
      `${error.message} The cause may be that RoleLens stopped ${stopped.join(', ')}. If such a request changes no data, ${ADVICE}.`,
    );
  }
}
