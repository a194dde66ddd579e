import { useMemo, type ReactElement } from 'react';
import { capabilityLabel } from '@/shared/catalog/index-catalog';
import type { Capability, Catalog, Role } from '@/shared/catalog/schema';
import { effectsOfRole, type EffectOf } from '@/shared/decision/matrix';
import type { Effect } from '@/shared/decision/types';
import { EffectGrid, type Place } from './effect-grid';

export interface Cell {
  role: Role;
  capability: Capability;
}

interface Props {
  catalog: Catalog;
  roles: readonly Role[];
  capabilities: readonly Capability[];
  onOpen: (cell: Cell) => void;
  roomy?: boolean;
}

function createCellReader(catalog: Catalog): (cell: Cell) => Effect {
  const columns = new Map<Role, EffectOf>();
  return ({ role, capability }) => {
    const effectOf = columns.get(role) ?? effectsOfRole(catalog, role.name);
    columns.set(role, effectOf);
    return effectOf(capability);
  };
}

/** Decides only the cells in view. */
export function MatrixGrid({ catalog, roles, capabilities, onOpen, roomy }: Props): ReactElement {
  const effectOf = useMemo(() => createCellReader(catalog), [catalog]);
  const rows = useMemo(
    () => capabilities.map((each) => ({ name: capabilityLabel(catalog, each), section: each.section })),
    [catalog, capabilities],
  );
  const cellAt = ({ row, column }: Place): Cell => ({
    role: roles[column] as Role,
    capability: capabilities[row] as Capability,
  });
  return (
    <EffectGrid
      label="Capabilities by role"
      corner="Capability"
      rows={rows}
      columns={roles}
      effectAt={(place) => effectOf(cellAt(place))}
      onOpen={(place) => onOpen(cellAt(place))}
      roomy={roomy}
    />
  );
}
