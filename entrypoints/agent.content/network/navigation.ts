/** The parts of the Navigation API that are used here. TypeScript's DOM library lacks it. */
export interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean };
  formData: FormData | null;
  navigationType: 'push' | 'replace' | 'reload' | 'traverse';
}

interface Navigation {
  addEventListener(type: 'navigate', listener: (event: NavigateEvent) => void, options: AddEventListenerOptions): void;
  addEventListener(type: 'currententrychange', listener: () => void, options: AddEventListenerOptions): void;
}

export const { navigation } = window as { navigation?: Navigation };
