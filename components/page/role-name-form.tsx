import { useState, type ReactElement } from 'react';
import { Button } from '@/components/ui';

/** Names the role of the account that is signed in, where no catalog lists it. */
export function RoleNameForm({ onCheck }: { onCheck: (role: string) => void }): ReactElement {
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
    </form>
  );
}
