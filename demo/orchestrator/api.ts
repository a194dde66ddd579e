import { Router, type Request, type RequestHandler } from 'express';
import { callerOf, createGate, reply } from '../kit/gate';
import type { Host } from '../kit/product';
import { bodyOf, createRecords, plainFields, type Records } from '../kit/records';
import { createAccess } from './access';
import { createFolders, SEEDS } from './data';
import { directoryApi, type Needs } from './directory';
import { abpError, dtoOf, sendPage } from './odata';
import { listPath, ODATA, RESOURCES } from './resources';

const NO_FOLDER_HEADER = { message: 'An organization unit is required for this action.', errorCode: 1101 };
const NO_FOLDER_ACCESS = {
  message: 'Folder does not exist or the user does not have access to the folder.',
  errorCode: 1100,
};

const folderIdOf = (request: Request): number => Number(request.get('X-UIPATH-OrganizationUnitId'));

function jobsApi(jobs: Records, needs: Needs): Router {
  const start = (Name: unknown, request: Request): object =>
    dtoOf(jobs.add({ Name: String(Name), State: 'Running', OrganizationUnitId: folderIdOf(request) }));
  return Router()
    .post(`/odata/Jobs/${ODATA}.StartJobs`, needs('start-job', 'Jobs.Create'), (request, response) => {
      const { ReleaseName } = plainFields((request.body as { startInfo?: unknown } | undefined)?.startInfo);
      response.status(201).json({ value: [start(ReleaseName, request)] });
    })
    .post(`/odata/Jobs/${ODATA}.RestartJob`, needs('restart-job', 'Jobs.Create'), (request, response) => {
      const job = jobs.rows.find(
        (row) => row.id === bodyOf(request).jobId && row.OrganizationUnitId === folderIdOf(request),
      );
      reply(response, job ? [200, start(job.Name, request)] : [404, { message: 'Job does not exist.' }]);
    })
    .post(
      `/odata/Jobs\\(:id\\)/${ODATA}.StopJob`,
      needs('stop-job', 'Jobs.Edit'),
      jobs.change((job) => (job.State = 'Stopped')),
    );
}

export function orchestratorApi(host: Host): Router {
  const access = createAccess(host);
  const folders = createFolders();
  const folderOf = (request: Request): string | undefined =>
    folders.rows.find(({ id }) => id === folderIdOf(request))?.FullyQualifiedName?.toString();

  const gate = createGate(host, {
    csrfHeader: 'X-XSRF-TOKEN',
    history: 'list-jobs',
    signedOut: abpError(
      'You are not authenticated!',
      'You should be authenticated in order to perform this operation.',
    ),
    badToken: [400, { message: 'Empty or invalid anti forgery header token.' }],
    refusal: () => [403, abpError('You are not authorized!', 'You are not allowed to perform this operation.')],
  });
  const needs: Needs = (operation, ...anyOf) =>
    gate.allow(operation, (user, request) =>
      access.permissions(user, folderOf(request)).some((name) => anyOf.includes(name)),
    );

  const needsFolder =
    (records: Records): RequestHandler =>
    (request, response, next) => {
      if (!folderIdOf(request)) return reply(response, [400, NO_FOLDER_HEADER]);
      const folder = folderOf(request);
      if (!folder || !access.rolesIn(callerOf(request), folder).length) return reply(response, [403, NO_FOLDER_ACCESS]);
      const row = records.find(request);
      if (row && row.OrganizationUnitId !== folderIdOf(request))
        return reply(response, [404, { message: 'It is not in this folder.' }]);
      next();
    };

  const listAcrossFolders =
    (records: Records, permission: string): RequestHandler =>
    (request, response, next) => {
      if (folderIdOf(request)) return next();
      const seen = folders.rows
        .filter((folder) =>
          access.permissions(callerOf(request), String(folder.FullyQualifiedName)).includes(permission),
        )
        .map(({ id }) => id);
      sendPage(
        request,
        response,
        records.rows.filter((row) => seen.includes(Number(row.OrganizationUnitId))).map(dtoOf),
      );
    };

  const api = Router()
    .use(['/odata', '/api'], gate.signedIn)
    .use(directoryApi(host, access, folders, needs));

  for (const { route, set, permission, inFolder, acrossFolders, add } of RESOURCES) {
    const records = createRecords(SEEDS[set] ?? []);
    const [all, one] = [`/odata/${set}`, `/odata/${set}\\(:id\\)`];
    if (acrossFolders) api.get(all, listAcrossFolders(records, `${permission}.View`));
    if (inFolder) api.use([one, all], needsFolder(records));
    api.get(listPath(set), needs(`list-${route}`, `${permission}.View`), (request, response) => {
      const here = records.rows.filter((row) => !inFolder || row.OrganizationUnitId === folderIdOf(request));
      sendPage(request, response, here.map(dtoOf));
    });
    if (set === 'Jobs') api.use(jobsApi(records, needs));
    if (set === 'Processes')
      api.post(`${all}/${ODATA}.UploadPackage`, needs('upload-package', 'Packages.Create'), records.create());
    if (!add) continue;
    api.post(
      all,
      needs(`create-${route}`, `${permission}.Create`),
      records.create((request) => ({ OrganizationUnitId: folderIdOf(request) || 0 })),
    );
    api.put(one, needs(`edit-${route}`, `${permission}.Edit`), records.update);
    api.delete(one, needs(`delete-${route}`, `${permission}.Delete`), records.remove);
  }

  return api.use(['/odata', '/api'], (_request, response) => reply(response, [404, { message: 'Not found.' }]));
}
