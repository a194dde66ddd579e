import { memo, type ReactElement } from 'react';
import { indexCatalog } from '@/shared/catalog/index-catalog';
import { pushTo } from '@/shared/catalog/names';
import type { Catalog } from '@/shared/catalog/schema';

const RoleOptions = memo(function RoleOptions({ catalog }: { catalog: Catalog }) {
  const byKind = new Map<string, string[]>();
  for (const { name, kind = '' } of catalog.roles) pushTo(byKind, kind, name);
  for (const { name } of catalog.groups ?? []) pushTo(byKind, 'Group', name);
  return [...byKind].map(([kind, names]) => {
    const options = names.map((name) => (
      <option key={name} value={name}>
        {name}
      </option>
    ));
    return kind && byKind.size > 1 ? (
      <optgroup key={kind} label={kind}>
        {options}
      </optgroup>
    ) : (
      options
    );
  });
});

interface Props {
  catalog: Catalog;
  label: string;
  /** What it shows while no role is chosen. */
  none?: string;
  value: string;
  autoFocus?: boolean;
  onChange: (role: string) => void;
}

export function RoleSelect({ catalog, label, none, value, autoFocus, onChange }: Props): ReactElement {
  const known = indexCatalog(catalog).role(value);
  return (
    <select
      className="grow"
      aria-label={label}
      autoFocus={autoFocus}
      value={known?.name ?? value}
      onChange={({ target }) => onChange(target.value)}
    >
      {!known && <option value={value}>{value || none}</option>}
      <RoleOptions catalog={catalog} />
    </select>
  );
}
