import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/react-virtual';
import { useId, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { capabilityId, capabilityLabel } from '@/shared/catalog/index-catalog';
import type { Capability, Catalog, Role } from '@/shared/catalog/schema';
import { effectsOfRole, type EffectOf } from '@/shared/decision/matrix';
import type { Effect } from '@/shared/decision/types';

export const MARKS: Record<Effect, string> = { allow: '✓', deny: '–', conditional: '◆', unknown: '?' };

export interface Cell {
  role: Role;
  capability: Capability;
}

interface Props {
  catalog: Catalog;
  roles: readonly Role[];
  capabilities: readonly Capability[];
  onOpen: (cell: Cell) => void;
}

const ROW = 34;
const COLUMN = 36;
const LABEL = 168;
const STEPS: Record<string, [rows: number, columns: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/** The cell that has the focus is drawn even when it is scrolled away. */
const including = (index: number) => (range: Range) =>
  [...new Set([...defaultRangeExtractor(range), index])].filter((at) => at < range.count).sort((a, b) => a - b);

function createCellReader(catalog: Catalog): (cell: Cell) => Effect {
  const columns = new Map<Role, EffectOf>();
  return ({ role, capability }) => {
    const effectOf = columns.get(role) ?? effectsOfRole(catalog, role.name);
    columns.set(role, effectOf);
    return effectOf(capability);
  };
}

/** Draws and decides only the cells in view, in both directions. */
export function MatrixGrid({ catalog, roles, capabilities, onOpen }: Props): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [[row, column], setActive] = useState([0, 0] as [number, number]);
  const effectOf = useMemo(() => createCellReader(catalog), [catalog]);
  const head = Math.min(156, 16 + 6.5 * roles.reduce((longest, { name }) => Math.max(longest, name.length), 0));
  const axis = (count: number, size: number, sticky: number, active: number) => ({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => size,
    paddingStart: sticky,
    scrollPaddingStart: sticky,
    overscan: 4,
    rangeExtractor: including(active),
  });
  const down = useVirtualizer(axis(capabilities.length, ROW, head, row));
  const across = useVirtualizer({ ...axis(roles.length, COLUMN, LABEL, column), horizontal: true });

  function open(atRow: number, atColumn: number): void {
    const [capability, role] = [capabilities[atRow], roles[atColumn]];
    setActive([atRow, atColumn]);
    if (capability && role) onOpen({ capability, role });
    // The details take room from the grid, and could cover the very cell that they explain.
    requestAnimationFrame(() => document.getElementById(id)?.scrollIntoView({ block: 'nearest' }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    if (!step) return open(row, column);
    const within = (at: number, count: number): number => Math.max(0, Math.min(count - 1, at));
    const next: [number, number] = [within(row + step[0], capabilities.length), within(column + step[1], roles.length)];
    setActive(next);
    down.scrollToIndex(next[0]);
    across.scrollToIndex(next[1]);
  }

  const columns = across
    .getVirtualItems()
    .map(({ index, start }) => ({ index, left: start, role: roles[index] as Role }));
  return (
    <div
      ref={scroller}
      className="matrix-grid"
      role="grid"
      tabIndex={0}
      aria-label="Capabilities by role"
      aria-rowcount={capabilities.length + 1}
      aria-colcount={roles.length + 1}
      aria-activedescendant={id}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={{ width: across.getTotalSize(), height: down.getTotalSize() }}>
        <div role="row" aria-rowindex={1} style={{ height: head }}>
          <div role="columnheader" aria-colindex={1} style={{ width: LABEL }}>
            {capabilities[down.range?.startIndex ?? 0]?.section ?? 'Capability'}
          </div>
          {columns.map(({ index, left, role }) => (
            <div
              key={role.name}
              role="columnheader"
              aria-colindex={index + 2}
              title={role.name}
              style={{ left, width: COLUMN }}
            >
              <span>{role.name}</span>
            </div>
          ))}
        </div>
        {down.getVirtualItems().map(({ index: at, start }) => {
          const capability = capabilities[at] as Capability;
          const label = capabilityLabel(catalog, capability);
          return (
            <div key={capabilityId(capability)} role="row" aria-rowindex={at + 2} style={{ top: start, height: ROW }}>
              <div
                role="rowheader"
                aria-colindex={1}
                title={[capability.section, label].filter(Boolean).join('\n')}
                style={{ width: LABEL }}
              >
                <span>{label}</span>
              </div>
              {columns.map(({ index, left, role }) => {
                const effect = effectOf({ role, capability });
                const active = at === row && index === column;
                return (
                  <div
                    key={role.name}
                    id={active ? id : undefined}
                    role="gridcell"
                    className={effect}
                    aria-colindex={index + 2}
                    aria-label={effect}
                    aria-selected={active}
                    style={{ left, width: COLUMN }}
                    onClick={() => open(at, index)}
                  >
                    {MARKS[effect]}
                  </div>
                );
              })}
            </div>
          );
        })}
      </div>
    </div>
  );
}
