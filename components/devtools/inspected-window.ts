import { INSPECTOR_NAME, type ControlRef, type InspectedControl } from '@/shared/messages/inspect';

/** False where the panel is opened as a page of its own. */
export const isInDevTools = (): boolean => Boolean(globalThis.chrome?.devtools?.inspectedWindow);

export function inspectedTabId(): number {
  return isInDevTools()
    ? chrome.devtools.inspectedWindow.tabId
    : Number(new URLSearchParams(location.search).get('tab'));
}

/** DevTools has a theme of its own, which need not be the system's. */
export function followDevToolsTheme(): void {
  if (!isInDevTools()) return;
  const apply = (theme: string): void =>
    void (document.documentElement.style.colorScheme = theme === 'dark' ? 'dark' : 'light');
  apply(chrome.devtools.panels.themeName);
  chrome.devtools.panels.setThemeChangeHandler(apply);
}

function documentUrls(): Promise<string[]> {
  return new Promise((resolve) =>
    chrome.devtools.inspectedWindow.getResources((resources) =>
      resolve(resources.filter((each) => 'type' in each && each.type === 'document').map(({ url }) => url)),
    ),
  );
}

/** Evaluates in the page agent's world, frame by frame, until one gives a value. */
async function askFrames<T>(expression: string): Promise<T | undefined> {
  for (const frameURL of [undefined, ...new Set(await documentUrls())]) {
    const options = { useContentScriptContext: true, ...(frameURL && { frameURL }) };
    const value = await new Promise((resolve) =>
      chrome.devtools.inspectedWindow.eval(expression, options, (...[result]) => resolve(result)),
    );
    if (value) return value as T;
  }
  return undefined;
}

/** What the element that is selected in Elements is, as a control. */
export function selectedControl(): Promise<InspectedControl | undefined> {
  return askFrames(
    `$0?.ownerDocument === document && ${INSPECTOR_NAME}.controlOf($0 instanceof Element ? $0 : $0.parentElement)`,
  );
}

/** False when the control is not on the page now. */
export async function revealInElements(control: ControlRef): Promise<boolean> {
  const element = `${INSPECTOR_NAME}.elementOf(${JSON.stringify(control)})`;
  return Boolean(await askFrames(`((element) => element && (inspect(element), true))(${element})`));
}
