import type { ReactElement, ReactNode } from 'react';
import { Badge } from '@/components/ui';
import { reachOf, type ReachRequest } from '@/shared/library/reach';
import type { Profile } from '@/shared/profile/schema';
import { plural } from '@/shared/report/wording';
import './library.css';

function Part({ title, none, children }: { title: string; none?: string; children: ReactNode[] }): ReactNode {
  if (!children.length && !none) return null;
  return (
    <>
      <dt>{title}</dt>
      {children.length ? children.map((child, at) => <dd key={at}>{child}</dd>) : <dd>{none}</dd>}
    </>
  );
}

const lineOf = ({ method, url, purpose, carries, mayWrite }: ReachRequest): ReactElement => (
  <>
    <code>
      {method} {url}
    </code>{' '}
    <span className="muted">{purpose}</span> {mayWrite && <Badge tone="warn">◆ could change data</Badge>}
    {carries && <code className="carried muted">{carries}</code>}
  </>
);

/** What a profile would make RoleLens read and send, with the user's own sign-in. */
export function ProfileReach({ profile }: { profile: Profile }): ReactElement {
  const { addresses, origins, sent, credentials, unguarded, rewritten } = reachOf(profile);
  return (
    <dl className="reach">
      <Part title="Binds">
        {[`${plural(profile.bindings.length, 'control or request', 'controls and requests')}.`]}
      </Part>
      <Part title="Chosen for addresses like">
        {addresses.map((address) => (
          <code key={address}>{address}</code>
        ))}
      </Part>
      <Part title="Origins">
        {[
          'The site that you turn it on for.',
          ...origins.map((origin) => (
            <>
              <code>{origin}</code> <Badge tone="warn">◆ only if you approve it for the site</Badge>
            </>
          )),
        ]}
      </Part>
      <Part title="Requests that RoleLens would send" none="None.">
        {sent.map(lineOf)}
      </Part>
      <Part title="Credentials that it would read">{credentials}</Part>
      <Part title="Requests that Preview would not hold">{unguarded.map(lineOf)}</Part>
      <Part title="Replies that it can narrow">{rewritten.map(lineOf)}</Part>
    </dl>
  );
}
