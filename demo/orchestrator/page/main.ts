import { ApiError } from '../../page/api';
import { link } from '../../page/controls';
import { h, type Child } from '../../page/dom';
import { heading, sideBar, tabs, topBar } from '../../page/layout';
import { notFound, startRouter, type Screen } from '../../page/router';
import { RESOURCES } from '../resources';
import { ACCESS_SCREENS } from './access-screens';
import { resourceScreen } from './resource-screen';
import { addressOf, base, folderId, loadMe, me, needs, type Folder } from './session';

const route = (): string => location.pathname.slice(base.length + 1) || 'home';
const currentFolder = (): Folder | undefined => me.folders.find(({ Id }) => String(Id) === folderId());

async function screen(): Promise<Screen> {
  await loadMe();
  const resource = RESOURCES.find((candidate) => candidate.route === route());
  if (resource) return resourceScreen(resource);
  if (route() !== 'home') return (ACCESS_SCREENS.get(route()) ?? notFound)();
  if (folderId() && !currentFolder()) throw new ApiError('You have no access to this folder. Choose another.', 403);
  const hint = 'The tabs above are those that your roles give you here.';
  return { title: 'Home', content: [heading('Home'), h('p', {}, hint)] };
}

/** Changing folder keeps the tab. */
function folderTree(parent = ''): Child {
  const parentOf = ({ FullyQualifiedName: path }: Folder): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
  const target = folderId() ? route() : 'home';
  const items = me.folders
    .filter((folder) => parentOf(folder) === parent)
    .map((folder) =>
      h(
        'li',
        {},
        link(folder.DisplayName, addressOf(target, folder.Id), {}, folder === currentFolder()),
        folderTree(folder.FullyQualifiedName),
      ),
    );
  return items.length > 0 && h('ul', {}, items);
}

function tabBar(): Child {
  const folder = folderId();
  const resourceTabs = RESOURCES.filter(({ inFolder }) => inFolder === Boolean(folder)).map((resource) =>
    link(
      resource.title,
      addressOf(resource.route, folder),
      needs(`list-${resource.route}`, `${resource.permission}.View`),
    ),
  );
  const accessTabs = [
    link('Folders', addressOf('folders'), needs('list-folders', 'Units.View', 'SubFolders.View')),
    link('Users', addressOf('users'), needs('list-users', 'Users.View')),
    link('Roles', addressOf('roles'), needs('list-roles', 'Roles.View')),
  ];
  return tabs('Sections', link('Home', addressOf('home', folder)), !folder && accessTabs, resourceTabs);
}

function frame(content: Child): Child {
  const folder = currentFolder();
  const place = folder
    ? h('span', { class: 'folder-path' }, folder.FullyQualifiedName)
    : !folderId() && h('span', {}, 'Tenant');
  const side = sideBar(link('Tenant', addressOf('home'), {}, !folderId()), h('small', {}, 'My folders'), folderTree());
  return [topBar(me.name, place), side, h('main', {}, tabBar(), content)];
}

startRouter(screen, frame);
