import { useState, type ReactElement } from 'react';
import { Button } from '@/components/ui';

interface Props {
  onCheck: (role: string) => void;
  onPreview?: (role: string) => void;
}

/** Names the role of the account that is signed in, where no catalog lists it. */
export function RoleNameForm({ onCheck, onPreview }: Props): ReactElement {
  const [name, setName] = useState('');
  return (
    <form
      className="row"
      onSubmit={(event) => {
        event.preventDefault();
        onCheck(name.trim());
      }}
    >
      <input
        className="grow"
        aria-label="Role of this account"
        placeholder="Role"
        required
        pattern=".*\S.*"
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <Button type="submit">Check as this role</Button>
      {onPreview && (
        <Button
          variant="quiet"
          disabled={!name.trim()}
          title="As the admin, mark what this role was seen to lack"
          onClick={() => onPreview(name.trim())}
        >
          Preview it
        </Button>
      )}
    </form>
  );
}
