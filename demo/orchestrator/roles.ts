export interface Role {
  name: string;
  type: 'Tenant' | 'Folder' | 'Mixed';
  /** Permission names as the API spells them, such as `BlobFiles.View`. */
  tenant: string[];
  folder: string[];
  custom?: boolean;
}

const ACTIONS = ['View', 'Edit', 'Create', 'Delete'];

/** `Alerts:VC` is Alerts.View and Alerts.Create. A name alone has all four. */
function permissions(text: string): string[] {
  return (text.match(/\S+/g) ?? []).flatMap((entry) => {
    const [name, letters = 'VECD'] = entry.split(':');
    return ACTIONS.filter((action) => letters.includes(action.charAt(0))).map((action) => `${name}.${action}`);
  });
}

function role(name: string, tenant: string, folder: string): Role {
  const type = tenant && folder ? 'Mixed' : folder ? 'Folder' : 'Tenant';
  return { name, type, tenant: permissions(tenant), folder: permissions(folder) };
}

// Where the vendor publishes no API name, as for ML Logs, the site uses the document's name without its spaces.
const WHOLE_TENANT = `Alerts:VEC AppVersions Audit:V BackgroundTasks:V Libraries License:V Machines MLLogs Packages
  Robots Roles Settings SolutionDeployments SolutionPackages Tags Units Users Webhooks`;

const FOLDER_WORK = `Apps Assets BlobFiles BusinessRules Connections ExecutionMedia:VCD FolderPackages Jobs Logs:VC
  MCPServers Monitoring:VE Processes Queues RemoteControl:VEC ResourceOverwrites Schedules TaskCatalogs Tasks
  Transactions`;

const WHOLE_FOLDER = `${FOLDER_WORK} AgentMemory Buckets Environments Indexes SubFolders TaskAssignment
  TestCaseExecutionArtifacts TestDataQueueItems TestDataQueues TestSetExecutions TestSets TestSetSchedules`;

const TEST_RUNS =
  'TestCaseExecutionArtifacts:C TestDataQueueItems:VEC TestDataQueues:V TestSetExecutions:VC TestSets:V';

export const ROLES: Role[] = [
  role('Administrator', WHOLE_TENANT, WHOLE_FOLDER),
  role(
    'Robot',
    'BackgroundTasks:V Libraries:VC License:V Machines:V Packages:VC Robots:V Settings:V Webhooks:V',
    `Assets:V BlobFiles Buckets:V Connections:V ExecutionMedia:C Jobs:VEC Logs:C Processes:VEC Queues:VEC
     TaskAssignment:VEC TaskCatalogs:VEC Tasks:VEC TestCaseExecutionArtifacts:C TestDataQueueItems:VEC
     TestDataQueues:V TestSetExecutions:V Transactions:VEC`,
  ),
  role('Personal Workspace Administrator', '', `${FOLDER_WORK} AgentMemory Buckets Indexes SubFolders:V`),
  role('Orchestrator Administrator', WHOLE_TENANT, ''),
  role('Allow to be Folder Administrator', 'Alerts:VC AppVersions:V Robots:V Roles:V Tags Users:V', ''),
  role('Folder Administrator', '', WHOLE_FOLDER),
  role('Allow to be Automation User', 'Alerts:VC Libraries:V Packages:V', ''),
  role(
    'Automation User',
    '',
    `AgentMemory:VEC Apps:V Assets:V BlobFiles Buckets:V BusinessRules:V Connections:V ExecutionMedia:C
     FolderPackages:V Indexes:V Jobs:VEC Logs:C MCPServers:V Processes:V Queues:V ResourceOverwrites Tasks
     Transactions:VEC ${TEST_RUNS}`,
  ),
  role('Allow to be Automation Publisher', 'Libraries:VEC Packages:VEC', ''),
  role('Automation Publisher', '', 'FolderPackages:VEC Processes:V SubFolders:V'),
  role(
    'Allow to be Automation Developer',
    'Alerts:VC AppVersions:V Libraries:VEC Packages:VEC SolutionPackages:VEC',
    '',
  ),
  role(
    'Automation Developer',
    '',
    `${FOLDER_WORK} AgentMemory:VEC Buckets:V Indexes:V SubFolders:V TaskAssignment ${TEST_RUNS}`,
  ),
  role('Solutions Administrator', 'SolutionDeployments SolutionPackages', ''),
  role('Solutions Contributor', 'SolutionPackages:VEC', ''),
  { ...role('Queue Auditor', '', 'Queues:V Transactions:V Logs:V'), custom: true },
];

const everyAction = (text: string): string[] => permissions(text.replace(/:\w+/g, ''));

export const TENANT_PERMISSIONS = everyAction(`${WHOLE_TENANT} MLPackages MLSkills`);
export const FOLDER_PERMISSIONS = everyAction(WHOLE_FOLDER);
