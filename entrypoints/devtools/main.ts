const { panels } = chrome.devtools;

void panels.create('RoleLens', 'icon/32.png', 'devtools-panel.html');
panels.elements.createSidebarPane('RoleLens', (pane) => pane.setPage('elements-pane.html'));
