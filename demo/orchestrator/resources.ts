export const BASE = '/acme/default/orchestrator_';
export const TENANT = 'Default';
export const ODATA = 'UiPath.Server.Configuration.OData';

export interface Resource {
  route: string;
  title: string;
  noun: string;
  /** The OData entity set. The page's Processes are `Releases`, and its Packages are `Processes`. */
  set: string;
  permission: string;
  inFolder: boolean;
  /** With no folder named, its list has the rows of every folder in which the caller may view it. */
  acrossFolders?: boolean;
  /** The label of the button that adds one. Without it, the resource has no plain create, edit and delete. */
  add?: string;
  detail: string;
}

const inFolder = true;

export const RESOURCES: Resource[] = [
  {
    route: 'processes',
    title: 'Processes',
    noun: 'Process',
    set: 'Releases',
    permission: 'Processes',
    inFolder,
    acrossFolders: true,
    add: 'Add process',
    detail: 'Version',
  },
  {
    route: 'jobs',
    title: 'Jobs',
    noun: 'Job',
    set: 'Jobs',
    permission: 'Jobs',
    inFolder,
    acrossFolders: true,
    detail: 'State',
  },
  {
    route: 'triggers',
    title: 'Triggers',
    noun: 'Trigger',
    set: 'ProcessSchedules',
    permission: 'Schedules',
    inFolder,
    add: 'Add a new trigger',
    detail: 'Schedule',
  },
  {
    route: 'queues',
    title: 'Queues',
    noun: 'Queue',
    set: 'QueueDefinitions',
    permission: 'Queues',
    inFolder,
    acrossFolders: true,
    add: 'Add queue',
    detail: 'Remaining',
  },
  {
    route: 'assets',
    title: 'Assets',
    noun: 'Asset',
    set: 'Assets',
    permission: 'Assets',
    inFolder,
    add: 'Add',
    detail: 'Value',
  },
  {
    route: 'buckets',
    title: 'Storage Buckets',
    noun: 'Bucket',
    set: 'Buckets',
    permission: 'Buckets',
    inFolder,
    add: 'Add storage bucket',
    detail: 'Description',
  },
  {
    route: 'machines',
    title: 'Machines',
    noun: 'Machine',
    set: 'Machines',
    permission: 'Machines',
    inFolder: false,
    add: 'Add machine',
    detail: 'Type',
  },
  {
    route: 'packages',
    title: 'Packages',
    noun: 'Package',
    set: 'Processes',
    permission: 'Packages',
    inFolder: false,
    detail: 'Version',
  },
  {
    route: 'audit',
    title: 'Audit',
    noun: 'Entry',
    set: 'AuditLogs',
    permission: 'Audit',
    inFolder: false,
    detail: 'UserName',
  },
];

/** The plain list of Assets is deprecated. */
export const listPath = (set: string): string =>
  set === 'Assets' ? `/odata/Assets/${ODATA}.GetFiltered` : `/odata/${set}`;
