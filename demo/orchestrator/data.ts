import { createRecords, type Fields, type Records } from '../kit/records';

const FOLDERS = ['Finance', 'Finance/Payroll', 'HR', 'Shared', 'My Workspace'];
const JOBS_IN_A_FOLDER = 400;

export const createFolders = (): Records => createRecords(FOLDERS.map((path) => ({ FullyQualifiedName: path })));

const inEveryFolder = (rows: Fields[]): Fields[] =>
  FOLDERS.flatMap((_, at) => rows.map((row) => ({ ...row, OrganizationUnitId: at + 1 })));

const jobs = Array.from({ length: JOBS_IN_A_FOLDER }, (_, at) => ({
  Name: `${at % 2 ? 'Reconcile' : 'Intake'} ${at + 1}`,
  State: ['Running', 'Successful', 'Faulted'][at % 3] ?? '',
}));

/** By entity set. */
export const SEEDS: Record<string, Fields[]> = {
  Releases: inEveryFolder([
    { Name: 'Intake', Version: '1.4.0' },
    { Name: 'Reconcile', Version: '2.0.3' },
  ]),
  Jobs: inEveryFolder(jobs),
  ProcessSchedules: inEveryFolder([{ Name: 'Nightly intake', Schedule: 'Daily at 02:00' }]),
  QueueDefinitions: inEveryFolder([
    { Name: 'Invoices', Remaining: 12 },
    { Name: 'Exceptions', Remaining: 3 },
  ]),
  Assets: inEveryFolder([
    { Name: 'BatchSize', Value: 50 },
    { Name: 'Currency', Value: 'EUR' },
    { Name: 'RetryLimit', Value: 3 },
  ]),
  Buckets: inEveryFolder([{ Name: 'Scans', Description: 'Incoming documents' }]),
  Machines: [{ Name: 'Runner pool', Type: 'Template' }],
  Processes: [{ Name: 'Intake', Version: '1.4.0' }],
  AuditLogs: [{ Name: 'Created the folder Finance', UserName: 'administrator' }],
};
