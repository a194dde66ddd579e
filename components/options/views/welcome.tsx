import { useEffect, useState, type ReactElement } from 'react';
import browser from 'webextension-polyfill';
import { AllowIncognito } from '@/components/backend/open-as-role';
import { JOB_TITLES } from '@/components/panel/job-titles';
import { ExplainView } from '@/components/panel/views/explain';
import { Button, Section } from '@/components/ui';

function Shortcuts(): ReactElement {
  const [commands, setCommands] = useState<browser.Commands.Command[]>([]);
  useEffect(() => void browser.commands.getAll().then(setCommands), []);
  return (
    <Section title="Keyboard shortcuts">
      <dl className="facts">
        {commands.map(({ name, shortcut, description }) => (
          <div key={name}>
            <dt>{description || 'Open the panel'}</dt>
            <dd>{shortcut ? <kbd>{shortcut}</kbd> : 'Not set'}</dd>
          </div>
        ))}
      </dl>
      <Button onClick={() => void browser.tabs.create({ url: 'chrome://extensions/shortcuts' })}>Change them</Button>
    </Section>
  );
}

export function WelcomeView(): ReactElement {
  const [mayUseIncognito, setMayUseIncognito] = useState(true);
  useEffect(() => void browser.extension.isAllowedIncognitoAccess().then(setMayUseIncognito), []);
  return (
    <div className="welcome">
      <Section title="Try this first: see your app as a role">
        <ol>
          <li>Pin RoleLens in the browser’s puzzle-piece menu.</li>
          <li>Open your app as its admin, and click the RoleLens icon.</li>
          <li>Turn it on for the site. It reads no site until you do, and sends nothing elsewhere.</li>
          <li>
            If it does not know the app, <a href="#import">import your role table</a>.
          </li>
          <li>Pick a role. The page marks what that role should not have.</li>
        </ol>
      </Section>
      <Section title={JOB_TITLES.audit}>
        <p>
          With a test account for each role, RoleLens walks the app and lists its permission bugs. It changes no data.
        </p>
        {!mayUseIncognito && <AllowIncognito />}
      </Section>
      <ExplainView />
      <Shortcuts />
    </div>
  );
}
