import type { ReactNode } from 'react';
import { inTab } from '@/components/stores/binding';
import { usePanel } from '@/components/stores/panel';
import { Button, Section } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';

const list = new Intl.ListFormat('en');

/** The record ends with the browser. This keeps what Preview shows of it in the profile, and so in the team file. */
export function KeepSeen({ roles }: { roles: readonly string[] }): ReactNode {
  const kept = Object.keys(usePanel((state) => state.profile?.seen) ?? {});
  if (!roles.length && !kept.length) return null;
  return (
    <Section>
      <h2>What roles were given</h2>
      {roles.length > 0 && (
        <p>
          Until the browser closes, Preview marks what {list.format(roles)} really lacked. Keep it in the profile to
          have it later, and to pass it on in the team file. It holds no text of the app.
        </p>
      )}
      {kept.length > 0 && <p className="muted">The profile has it for {list.format(kept)}.</p>}
      <div className="row">
        {roles.length > 0 && (
          <Button onClick={() => inTab((tabId) => sendMessage('binding.keepSeen', { tabId }))}>
            Keep in the profile
          </Button>
        )}
        {kept.length > 0 && (
          <Button
            variant="quiet"
            onClick={() => inTab((tabId) => sendMessage('binding.edit', { tabId, edits: [{ kind: 'seen' }] }))}
          >
            Remove from the profile
          </Button>
        )}
      </div>
    </Section>
  );
}
