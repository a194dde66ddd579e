import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '@/shared/util/input-error';
import { auditPlan, withAuditFlags, type AuditFlags } from './audit';

interface Flags extends AuditFlags {
  reference: string;
  account: string[];
  catalog?: string;
  profile?: string | false;
  writes?: boolean;
  invite?: string;
  pages?: number;
  minutes?: number;
  exclude?: string[];
  allowPost?: string[];
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It needs a number above 0.');
  return Number(text);
}

function accountOf(text: string): { roles: string[]; storageState: string } {
  const [, role, storageState] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!role || !storageState)
    throw new InputError(`--account ${text}: write the role and its state file, as in Viewer=viewer.json.`);
  return { roles: [role], storageState };
}

async function explore(url: string, flags: Flags): Promise<void> {
  const { checkPlan } = await import('@/shared/report/plan/parse');
  const { catalog, profile, writes, invite, pages, minutes, exclude, allowPost } = flags;
  if (invite && !writes) throw new InputError('An invitation is a write, so --invite needs --writes.');
  const plan = {
    ...{ url, catalog, profile: profile === false ? null : profile },
    reference: { storageState: flags.reference },
    accounts: flags.account.map(accountOf),
    explore: { writes, invite, pages, minutes, exclude, allowPost },
  };
  await auditPlan(checkPlan(plan, 'The command'), process.cwd(), flags);
}

export function addExploreCommand(program: Command): void {
  const command = program
    .command('explore')
    .description("find an app's pages and menus, and cross-check them as each account; exits 1 with findings")
    .argument('<url>', 'where to start')
    .requiredOption('--reference <state>', "the admin's state file, as `rolelens login` writes it")
    .requiredOption('--account <role=state>', 'a role to test and its state file; repeat it for more', collect)
    .option('--catalog <catalog>', 'a built-in id, or the path of a role table')
    .option('--profile <profile>', 'a built-in id or a path')
    .option('--no-profile', "bind by names, without a built-in catalog's profile")
    .option('--writes', 'let the tested accounts use what they are offered; for test environments only')
    .option('--invite <email>', 'with --writes, an address with no account, which the roles may invite')
    .option('--pages <count>', 'the most pages to explore', positive)
    .option('--minutes <count>', 'the most time to explore for', positive)
    .option('--exclude <pattern>', 'addresses that are never loaded, such as /admin/**; repeat it for more', collect)
    .option(
      '--allow-post <pattern>',
      'addresses at which a POST only reads or renews the sign-in; repeat it for more',
      collect,
    );
  withAuditFlags(command).action(explore);
}
