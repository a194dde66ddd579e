import { describe, expect, it } from 'vitest';
import { createDecider } from '@/shared/decision/decider';
import { builtIn, personaWith } from '../catalog/examples';

/** A case is [roles, capability, context, effect, words that a reason must hold]. */
function decides(id, cases) {
  describe(id, () => {
    it.each(cases)('%s asking for %s with %j gets %s', (roles, capability, context, effect, words = '') => {
      const decision = createDecider(builtIn(id), personaWith(...roles.split(' + ').filter(Boolean)))(
        capability,
        context,
      );
      expect(decision.effect).toBe(effect);
      expect(decision.reasons.map(({ text }) => text).join(' ')).toContain(words);
      expect(decision.reasons[0].source.url).toMatch(/^https:/);
    });
  });
}

const facts = (values) => ({ facts: values });
const at = (scope) => ({ scope });

decides('studio', [
  ['Global Admin', 'View Actions and Steps', {}, 'deny', 'only the tenant role counts'],
  ['Global Admin + User', 'Import Actions', {}, 'allow'],
  ['Global Admin + User', 'View and export the Audit Log', {}, 'deny'],
  ['Admin', 'Import Actions', {}, 'allow', 'Admin → User'],
]);

decides('agent-studio', [
  ['editor@acme/sales', 'Edit agents', at('ACME/Sales/'), 'allow'],
  ['editor@acme/sales', 'Edit agents', at('acme/sales-eu'), 'deny', 'does not count in this scope'],
  ['editor@acme/sales', 'Delete models', at('acme/sales'), 'allow', 'inferred'],
  ['org-admin@acme', 'Create/delete workspaces', at('acme/ops'), 'allow'],
  ['org-admin@acme', 'View agents', at('globex/ops'), 'deny'],
  ['org-admin@acme/ops', 'Create/delete workspaces', at('acme/ops'), 'deny', 'organization level'],
  ['platform-admin', 'Platform-wide administration', at('acme/ops'), 'allow'],
]);

decides('workflow-studio', [
  ['playbook.admin', 'Edit playbooks', {}, 'allow', 'playbook.admin → pd_author → playbook.write'],
  ['playbook.admin', 'Restart playbooks', {}, 'allow', 'only its tree puts pd_restarter'],
  ['playbook.admin', 'Edit Experience activity types', {}, 'allow', 'only its tree puts pd_shared.admin'],
  ['playbook.write', 'View playbooks', {}, 'allow', 'only its tree puts playbook.designer_access'],
  ['pd_author', 'Edit playbooks', facts({ lacksRequiredRole: true }), 'deny', 'read-only'],
  ['pd_author', 'View playbooks', facts({ lacksRequiredRole: true }), 'allow'],
  ['pd_author', 'View activity definitions', facts({ lacksRequiredRole: true }), 'allow'],
  ['playbook.activity_def_read', 'View activity definitions', facts({ lacksRequiredRole: true }), 'deny'],
  ['playbook.write', 'View playbooks', facts({ contentFiltered: true }), 'deny', 'content filtering'],
  ['pd_content_author', 'Edit Required Roles', {}, 'deny', 'playbook.admin alone'],
  ['pd_operator', 'Cancel playbooks', facts({ parentRecordWrite: true }), 'allow', 'parent record'],
  ['delegated_developer@hr', 'Edit playbooks', at('hr'), 'conditional', 'playbook permission'],
  ['delegated_developer@hr', 'Edit playbooks', { scope: 'hr', ...facts({ playbookDelegation: true }) }, 'allow'],
  ['delegated_developer@hr', 'Edit playbooks', { scope: 'it', ...facts({ playbookDelegation: true }) }, 'deny'],
  ['delegated_developer@hr', 'Edit trigger definitions', at('hr'), 'unknown'],
]);

decides('orchestrator', [
  ['Automation Developer@Finance', 'Assets.Edit', at('Finance/Payroll'), 'allow', 'This is a reading'],
  ['Automation Developer@Finance/Payroll', 'Assets.Edit', at('Finance'), 'deny'],
  ['Automation User@HR + Automation Publisher@HR', 'Folder Packages.Create', at('HR'), 'allow', 'add up'],
  ['Orchestrator Administrator', 'Assets.View', at('HR'), 'deny'],
  ['Orchestrator Administrator@HR', 'Users.View', at('HR'), 'deny', 'only from roles assigned at the tenant'],
  ['Orchestrator Administrator', 'Audit.Delete', {}, 'deny', 'The table wins'],
  ['Administrator', 'Assets.Delete', at('HR'), 'allow', 'This is a reading'],
  ['Administrator@HR', 'Users.View', at('HR'), 'deny'],
  ['Administrator + Automation User@Finance', 'Assets.Delete', at('Finance/Payroll'), 'deny', 'gives way'],
  ['Administrator + Automation User@Finance', 'Assets.Delete', at('HR'), 'allow'],
  ['Administrator + Automation User@Finance', 'Users.Edit', at('Finance'), 'allow'],
  ['Robot', 'Indexes.Edit', {}, 'unknown', 'no row'],
  ['Automation Publisher@HR', 'Logs.Create', at('HR'), 'deny'],
  ['Automation Publisher@HR', 'Logs.Create', { scope: 'HR', ...facts({ robotAccount: true }) }, 'allow', 'robot'],
]);

decides('flero', [
  ['Editor', 'Delete workflow', {}, 'conditional', 'owns the workflow'],
  ['Editor', 'Delete workflow', facts({ own: false }), 'deny', 'not met'],
  ['Viewer', 'Run workflow (manual)', facts({ viewersCanRun: true }), 'allow'],
  ['Viewer', 'Run workflow (manual)', facts({ viewersCanRun: false, shared: 'view' }), 'deny'],
  ['', 'View workflows', facts({ shared: 'view' }), 'allow', 'with or without a role'],
  ['Viewer', 'Create / edit workflow', facts({ shared: 'edit' }), 'allow'],
  ['Viewer', 'Delete workflow', facts({ shared: 'edit' }), 'deny'],
  ['Viewer', 'View credentials (workspace scope)', {}, 'allow', 'metadata only'],
  ['Owner', 'Remove member', facts({ lastOwner: true }), 'deny', 'at least one Owner'],
  ['Owner', 'Delete workspace', {}, 'allow', 'inferred'],
  ['Editor', 'Manage API keys', {}, 'unknown', 'cannot be read'],
  ['Organization owner', 'Delete workspace', at('sales'), 'allow', 'member or not'],
  ['Organization admin + Viewer@sales', 'Invite member', at('sales'), 'allow'],
  ['Organization admin', 'Delete workspace', at('sales'), 'deny'],
  ['Organization admin', 'Invite member', facts({ plan: 'standard' }), 'deny', 'enterprise'],
  ['Organization admin + Owner@sales', 'Delete workspace', at('sales'), 'unknown', 'supersede'],
  ['Organization billing-only', 'View workflows', at('sales'), 'deny', 'no workspace access'],
  ['Organization billing-only + Editor@sales', 'View workflows', at('sales'), 'unknown', 'does not settle'],
  ['workflows:read + Admin', 'View workflows', {}, 'allow'],
  ['workflows:read + Admin', 'Delete workflow', {}, 'deny', 'only its own scopes'],
]);
