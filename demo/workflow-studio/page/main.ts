import { link } from '../../page/controls';
import { h, type Child } from '../../page/dom';
import { sideBar, topBar } from '../../page/layout';
import { notFound, startRouter, type Screen } from '../../page/router';
import { LAUNCH, PLAYBOOKS, TABLES } from '../access';
import { classicScreen } from './classic';
import { builderScreen, caseScreen, playbooksScreen } from './playbooks';
import { CLASSIC, component, hidden, userName } from './session';

const HOME = '/now/workflow-studio/home/process';
const CASE = '/now/workspace/record/case/1';

const SCREENS = new Map([
  [HOME, playbooksScreen],
  ['/now/workflow-studio/builder', builderScreen],
  [CASE, caseScreen],
]);

async function screen(): Promise<Screen> {
  if (!location.pathname.startsWith(CLASSIC)) return (SCREENS.get(location.pathname) ?? notFound)();
  const target = decodeURIComponent(location.pathname.slice(CLASSIC.length));
  const title = TABLES.get(/^(\w+?)(_list)?\.do/.exec(target)?.[1] ?? '')?.title;
  return title
    ? { title, content: h('iframe', { id: 'gsft_main', title: 'Main content', src: `/${target}` }) }
    : notFound();
}

function shell(content: Child): Child {
  const lists = [...TABLES].filter(([name]) => name !== PLAYBOOKS);
  const navigation = sideBar(
    link('Workflow Studio', HOME, hidden('launch', ...LAUNCH)),
    lists.map(([name, { title, read }]) => link(title, `${CLASSIC}${name}_list.do`, hidden(`read-${name}`, ...read))),
    link('My case', CASE),
  );
  // A refusal is plain text, where a screen brings its own `main` or iframe.
  const canvas = component('sn-canvas-main', Array.isArray(content) ? h('main', {}, content) : content);
  const layout = h('div', { class: 'app' }, topBar(userName), navigation, canvas);
  return component('macroponent-shell', component('sn-polaris-layout', layout));
}

if (location.pathname.startsWith('/now/')) startRouter(screen, shell);
else startRouter(classicScreen, (content) => h('main', {}, content));
