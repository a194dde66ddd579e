import { containedRoles, innermostFirst, reachOf } from './containment';
import { indexCatalog } from './index-catalog';
import type { Catalog, Role } from './schema';

/** A role's row. A container has a lane beside the rows, which runs down to each role that it contains. */
export interface GraphRow {
  role: Role;
  lane?: number;
  links: { row: number; note?: string }[];
}

export interface Graph {
  rows: GraphRow[];
  lanes: number;
  /** Roles that take part in containment but are not drawn. */
  leftOut: number;
}

const DRAWN_ROLES = 40;

/** The roles nearest to one role, going both up and down. */
function around(catalog: Catalog, linked: Role[], centre: Role): Set<Role> {
  const index = indexCatalog(catalog);
  const above = new Set([centre]);
  for (const role of linked) {
    if (above.size < DRAWN_ROLES / 2 && containedRoles(index, role).some((inner) => above.has(inner))) above.add(role);
  }
  return new Set([...new Set([...above, ...reachOf(index, centre).keys()])].slice(0, DRAWN_ROLES));
}

/** One role a row, containers first, so that the graph stays narrow. A large one is cut to the roles around `centre`. */
export function layOutGraph(catalog: Catalog, centre?: Role): Graph {
  const index = indexCatalog(catalog);
  const contained = new Set(catalog.roles.flatMap((role) => containedRoles(index, role)));
  const linked = innermostFirst(index).roles.filter((role) => contained.has(role) || role.contains?.length);
  const middle = centre && linked.includes(centre) ? centre : linked.at(-1);
  const drawn = linked.length > DRAWN_ROLES && middle ? around(catalog, linked, middle) : new Set(linked);
  const roles = linked.filter((role) => drawn.has(role)).reverse();

  const laneEnds: number[] = [];
  const rows = roles.map((role, at): GraphRow => {
    const links = containedRoles(index, role).flatMap((inner) => {
      const note = role.containsNotes?.find((link) => index.role(link.role) === inner)?.note;
      return drawn.has(inner) ? [{ row: roles.indexOf(inner), note }] : [];
    });
    if (!links.length) return { role, links };
    const free = laneEnds.findIndex((end) => end < at);
    const lane = free < 0 ? laneEnds.length : free;
    laneEnds[lane] = Math.max(...links.map(({ row }) => row));
    return { role, lane, links };
  });
  return { rows, lanes: laneEnds.length, leftOut: linked.length - roles.length };
}
