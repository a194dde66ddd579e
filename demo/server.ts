import { agentStudio } from './agent-studio/product';
import { flero } from './flero/product';
import { mountHome } from './home';
import { listen, type Listener } from './kit/listen';
import { faultsOf, runProduct, type RunningProduct } from './kit/run-product';
import type { Skin } from './kit/skin';
import { orchestrator } from './orchestrator/product';
import { studio } from './studio/product';
import { workflowStudio } from './workflow-studio/product';

export { PASSWORD, type Account, type Fault } from './kit/product';
export type { RunningProduct, Skin };

const PRODUCTS = { studio, orchestrator, 'workflow-studio': workflowStudio, 'agent-studio': agentStudio, flero };

export type ProductId = keyof typeof PRODUCTS;

/** Fault ids, or `true` for every access fault and no outage. */
export type FaultChoice = boolean | readonly string[];

export interface PracticeSite {
  /** The home page, which lists products, accounts and fault switches. */
  url: string;
  products: Record<ProductId, RunningProduct>;
  /** Every origin that a product uses. */
  origins: string[];
  activeFaults: () => string[];
  /** Switches these faults on and the rest off. A page shows its own faults from its next load. */
  setFaults: (faults: FaultChoice) => void;
  skin: () => Skin;
  /** A page has it from its next load. */
  setSkin: (skin: Skin) => void;
  /** Restores every product's data. Sign-ins and faults stay. */
  reset: () => void;
  close: () => Promise<void>;
}

function faultIds(choice: FaultChoice): readonly string[] {
  const known = Object.values(PRODUCTS).flatMap(faultsOf);
  if (typeof choice === 'boolean') return known.filter(({ kind }) => choice && kind === 'access').map(({ id }) => id);
  const unknown = choice.find((id) => !known.some((fault) => fault.id === id));
  if (unknown === undefined) return choice;
  throw new Error(`The practice site has no fault "${unknown}". It has: ${known.map(({ id }) => id).join(', ')}.`);
}

/** Serves the home page on `port` and the products on the ports after it, all on loopback. Port 0 takes free ports. */
export async function startPracticeSite(
  options: { port?: number; faults?: FaultChoice; skin?: Skin } = {},
): Promise<PracticeSite> {
  const { port = 0, faults = false } = options;
  let { skin = 'first' } = options;
  const on = new Set(faultIds(faults));
  const listeners: Listener[] = [];
  const close = async (): Promise<void> => void (await Promise.all(listeners.map((listener) => listener.close())));

  async function nextListener(): Promise<Listener> {
    try {
      const listener = await listen(port && port + listeners.length);
      listeners.push(listener);
      return listener;
    } catch (error) {
      await close();
      throw error;
    }
  }

  const home = await nextListener();
  const running: RunningProduct[] = [];
  for (const product of Object.values(PRODUCTS)) {
    const pages = await nextListener();
    running.push(runProduct(product, pages, product.separateApi ? await nextListener() : pages, on, () => skin));
  }

  const site: PracticeSite = {
    url: `${home.origin}/`,
    products: Object.fromEntries(running.map((product) => [product.id, product])) as PracticeSite['products'],
    origins: listeners.slice(1).map(({ origin }) => origin),
    activeFaults: () => [...on],
    setFaults(choice) {
      const ids = faultIds(choice);
      on.clear();
      for (const id of ids) on.add(id);
    },
    skin: () => skin,
    setSkin: (chosen) => void (skin = chosen),
    reset: () => running.forEach((product) => product.reset()),
    close,
  };
  mountHome(home.newApp(), site);
  return site;
}
