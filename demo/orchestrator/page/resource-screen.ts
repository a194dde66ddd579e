import { button, type Command } from '../../page/controls';
import { ask, type Field } from '../../page/dialog';
import type { Child } from '../../page/dom';
import { heading, tag } from '../../page/layout';
import { menuButton } from '../../page/menu';
import { perform, type Screen } from '../../page/router';
import { ODATA, type Resource } from '../resources';
import { grid } from './grid';
import { api, listOf, needs, type Item } from './session';

const startJob = (ReleaseName: unknown): Promise<unknown> =>
  api('POST', `/odata/Jobs/${ODATA}.StartJobs`, { startInfo: { ReleaseName } });

const fieldsOf = ({ noun, detail }: Resource, item?: Item): Field[] => [
  { name: 'Name', label: 'Name', value: item?.Name ?? `New ${noun.toLowerCase()}` },
  { name: detail, label: detail, value: item?.[detail] ?? '1' },
];

function mainCommand(resource: Resource): Command | undefined {
  const { route, set, permission, noun, add } = resource;
  if (route === 'jobs') {
    const process = { name: 'process', label: 'Process', options: ['Intake', 'Reconcile'] };
    return {
      ...needs('start-job', 'Jobs.Create'),
      label: 'Start',
      run: () => ask('Start Job', 'Start', [process], (values) => startJob(values.process)),
    };
  }
  if (route === 'packages') {
    return {
      ...needs('upload-package', 'Packages.Create'),
      label: 'Upload',
      run: () =>
        ask('Upload package', 'Upload', fieldsOf(resource), (values) =>
          api('POST', `/odata/${set}/${ODATA}.UploadPackage`, values),
        ),
    };
  }
  if (!add) return undefined;
  return {
    ...needs(`create-${route}`, `${permission}.Create`),
    label: add,
    run: () => ask(`Add ${noun}`, 'Create', fieldsOf(resource), (values) => api('POST', `/odata/${set}`, values)),
  };
}

function jobCommands(job: Item): Command[] {
  if (job.State !== 'Running') {
    return [
      {
        ...needs('restart-job', 'Jobs.Create'),
        label: 'Restart',
        run: () => perform(() => api('POST', `/odata/Jobs/${ODATA}.RestartJob`, { jobId: job.Id })),
      },
    ];
  }
  return ['Stop', 'Kill'].map((label) => ({
    ...needs('stop-job', 'Jobs.Edit'),
    label,
    run: () =>
      ask(`${label} this job?`, 'Confirm', [], () =>
        api('POST', `/odata/Jobs(${job.Id})/${ODATA}.StopJob`, { strategy: label }),
      ),
  }));
}

function rowTools(resource: Resource, item: Item): Child {
  const { route, set, permission, noun, add } = resource;
  if (route === 'jobs') return menuButton('More Actions', jobCommands(item));
  if (!add) return undefined;
  const path = `/odata/${set}(${item.Id})`;
  const startLabel = { processes: 'Start a Job', triggers: 'Start a Job Now' }[route];
  return [
    startLabel &&
      button({
        ...needs('start-job', 'Jobs.Create'),
        label: startLabel,
        icon: 'play',
        run: () => perform(() => startJob(item.Name), 'Job started.'),
      }),
    menuButton('More Actions', [
      { label: 'Copy name', run: () => navigator.clipboard.writeText(String(item.Name)) },
      {
        ...needs(`edit-${route}`, `${permission}.Edit`),
        label: 'Edit',
        run: () => ask(`Edit ${noun}`, 'Update', fieldsOf(resource, item), (values) => api('PUT', path, values)),
      },
      {
        ...needs(`delete-${route}`, `${permission}.Delete`),
        label: 'Remove',
        run: () => ask(`Remove ${item.Name}?`, 'Confirm', [], () => api('DELETE', path)),
      },
    ]),
  ];
}

export async function resourceScreen(resource: Resource): Promise<Screen> {
  const { title, set, detail } = resource;
  const items = await listOf(set);
  const command = mainCommand(resource);
  const cells = (item: Item): Child[] => [
    item.Name,
    detail === 'State' ? tag(item.State) : item[detail],
    rowTools(resource, item),
  ];
  return {
    title,
    content: [
      heading(title, command && button({ ...command, primary: true })),
      grid(title, ['Name', detail], items, cells),
    ],
  };
}
