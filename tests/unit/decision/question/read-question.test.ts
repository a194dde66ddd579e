import { describe, expect, it } from 'vitest';
import { builtInProfiles } from '@/catalogs';
import { assignmentLabel } from '@/shared/decision/persona';
import { createQuestionReader } from '@/shared/decision/question/read-question';
import { builtIn } from '../../catalog/examples';

const readerOf = (id) =>
  createQuestionReader(
    builtIn(id),
    builtInProfiles.find((profile) => profile.catalog === id),
  );

/** A case is [question, how the first topic starts, the roles that it names, the scope that it is asked in]. */
function reads(id, cases) {
  const read = readerOf(id);
  describe(id, () => {
    it.each(cases)('“%s” is about %s', (question, topic, roles = '', where = undefined) => {
      const { topics, assignments, scope, unmatched } = read(question);
      expect([topics[0]?.label.slice(0, topic.length), unmatched]).toEqual([topic, undefined]);
      expect([assignments.map(assignmentLabel).join(' + '), scope]).toEqual([roles, where]);
    });
  });
}

reads('studio', [
  ['Why can’t this user press Publish?', 'Publish'],
  ['pubilsh', 'Publish'],
  ['publ', 'Publish'],
  ['PUBLISH BUTTON GREYED OUT', 'Publish'],
  ['the Import button is disabled', 'Import'],
  ['customer cant see the import buton', 'Import'],
  ['can a read only user export the audit log', 'View and export', 'Read-Only'],
  ['readonly user can not start runs', 'Start a run', 'Read-Only'],
  ['She is Read-Only and gets an error when deleting a step', 'Add, edit, or delete Steps', 'Read-Only'],
  ['why cant a User add users', 'Manage tenant users', 'User'],
  ['why can’t the user add users', 'Manage tenant users'],
  ['with the user role, can I make a skill?', 'Create, edit, or delete Skills', 'User'],
  ['can a tenant administrator configure credentials', 'Manage apps', 'Admin'],
  ['Global Admin cannot see any actions', 'View Actions', 'Global Admin'],
  ['I am a Global Admin and Read-Only, why can’t I import?', 'Import', 'Global Admin + Read-Only'],
  ['Admin tab is missing', 'Manage tenant users and roles or'],
  ['user management', 'Manage tenant users'],
  ['who can change a role', 'Manage tenant users'],
  ['which role do I need to reprocess a run', 'Delete, archive, or reprocess'],
  ['audti log', 'View and export'],
  ['run an action', 'Start a run'],
  ['New Action', 'Create, edit, duplicate'],
]);

reads('agent-studio', [
  ['Try Me', 'Test agents'],
  ['viewer cannot remove an agent', 'Delete agents', 'viewer'],
  ['can a veiwer stop an agnet', 'Enable/disable', 'viewer'],
  ['org admin can’t create a workspace', 'Create/delete workspaces', 'org-admin'],
  ['editor@acme/sales edit agents in acme/ops', 'Edit agents', 'editor@acme/sales', 'acme/ops'],
  ['can an org-admin add members in acme/sales-eu', 'Manage workspace members', 'org-admin@acme', 'acme/sales-eu'],
  ['adding an MCP server fails with 403', 'Add/edit MCP'],
  ['delete sentinal', 'Delete sentinels'],
  ['invite a viewer', 'Manage workspace members'],
]);

reads('workflow-studio', [
  ['why can’t a playbook.admin edit a playbook', 'Edit playbooks', 'playbook.admin'],
  ['pdauthor cancel play book', 'Cancel playbooks', 'pd_author'],
  ['our operator wants to restart a stage', 'Restart playbooks', 'pd_operator'],
  ['user has pd_content_author but Required Roles is locked', 'Edit Required Roles', 'pd_content_author'],
  ['Activate is greyed out', 'Edit playbooks'],
  ['create a trigger definition', 'Edit trigger'],
  ['can’t open workflow studio', 'Launch'],
  ['see execution logs', 'View executions'],
  ['delete a playbook', 'Edit playbooks'],
]);

reads('orchestrator', [
  ['why can’t an automation user start a job', 'Jobs.Create', 'Automation User'],
  ['kill job', 'Jobs.Edit'],
  ['delete qeue', 'Queues.Delete'],
  ['Assets.Edit', 'Assets.Edit'],
  ['BlobFiles.Delete', 'Storage Files.Delete'],
  ['upload a file to a bucket', 'Storage Files.Create'],
  ['Robots', 'Robots.View'],
  ['delete a robot', 'Robots.Delete'],
  ['Queues tab is missing', 'Queues.View'],
  ['no access to webhooks', 'Webhooks.View'],
  ['create a schedule', 'Triggers.Create'],
  ['edit licence', 'License.Edit'],
  ['can a developer delete assets in the HR folder', 'Assets.Delete', 'Automation Developer@HR', 'HR'],
  [
    'Automation User in Finance can’t edit a queue in Finance/Payroll',
    'Queues.Edit',
    'Automation User@Finance',
    'Finance/Payroll',
  ],
  ['tenant administrator cannot view assets in Orchestrator', 'Assets.View', 'Orchestrator Administrator'],
  ['folder admin add subfolder', 'Folders.Create or Subfolders.Create', 'Folder Administrator'],
  ['Can an Automaton Publisher upload pakages?', 'Packages.Create', 'Automation Publisher'],
]);

reads('flero', [
  ['editor can’t delete workflow', 'Delete workflow', 'Editor'],
  ['can viewers run workflows', 'Run workflow', 'Viewer'],
  ['She’s an editor. Why is Stop greyed out?', 'Cancel / replay', 'Editor'],
  ['a workspace admin cannot archive the workspace', 'Archive', 'Admin'],
  ['the workflow is owned by Sam and I can’t delete it', 'Delete workflow'],
  ['invite someone', 'Invite member'],
  ['remove a user', 'Remove member'],
  ['change a viewer to an editor role', 'Change member role'],
  ['api key', 'Manage API keys'],
  ['rotate credentails', 'Add / edit / rotate'],
  ['org owner billing', 'View billing', 'Organization owner'],
  [
    'Hi team,\nour customer (role: Editor) says that the Invite member button is gone. Can you help?',
    'Invite member',
    'Editor',
  ],
]);

reads('gitea', [['merge pull request', 'Merge']]);
reads('airflow', [['can op edit variables', 'Edit variables', 'op']]);

it.each([
  ['studio', 'export an action', 'action'],
  ['flero', 'delete a dashboard', 'dashboard'],
])('in %s, “%s” is only a guess, because of “%s”', (id, question, word) => {
  expect(readerOf(id)(question).unmatched).toBe(word);
});

it.each(['', '???', 'why can’t this user', 'password for Sam', 'xyzzy'])('“%s” is about nothing', (question) => {
  expect(readerOf('studio')(question).topics).toEqual([]);
});
