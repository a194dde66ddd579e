// The words with which apps speak of signing in and of access, in English, German, French, Spanish, Portuguese and
// Japanese. A verdict never rests on these alone: they make sure what a comparison with the admin's page suggests.

const anyOf = (...patterns: string[]): string => `(?:${patterns.join('|')})`;

const SIGN_IN = anyOf(
  '\\b(?:log|sign)[ _-]?(?:in|on)\\b',
  '\\b(?:anmelden|einloggen)\\b',
  '\\bse connecter\\b',
  '\\biniciar sesión',
  '\\biniciar sessão|\\bentrar\\b',
  'ログイン|サインイン',
);

const SIGN_OUT = anyOf(
  '\\b(?:log|sign)[ _-]?(?:out|off)\\b',
  '\\b(?:abmelden|ausloggen)\\b',
  'déconne(?:cter|xion)',
  '\\bcerrar sesión',
  '\\bterminar sessão|\\bsair\\b',
  'ログアウト|サインアウト',
);

const REFUSAL = anyOf(
  'forbidden|unauthori[sz]ed|not.?(?:authori[sz]ed|permitted)|(?:access|permission).?(?:is.)?(?:denied|error)',
  'insufficient.?(?:permission|privilege|right|scope|access|role)|you are not allowed|^(?:denied|not.allowed|403)\\b',
  '(?:\\bno|missing|lacks?|not have|n.t have).(?:\\w+.){0,2}(?:permission|privilege)|(?:\\bno|not have|n.t have) access',
  'zugriff verweigert|kein(?:en)? zugriff|(?:keine|fehlende|fehlt .{0,20}) ?berechtigung|nicht (?:berechtigt|autorisiert)',
  'accès (?:refusé|interdit)|(?:non|pas) autorisé|pas (?:la permission|les droits|l.autorisation|accès)',
  'acceso denegado|no (?:está )?autorizad|(?:sin|no tienes?) (?:permiso|acceso)',
  'acesso negado|não (?:está )?autorizad|(?:sem|não tem) (?:permissão|acesso)',
  '権限が(?:ありません|必要)|アクセス(?:が拒否|できません)',
);

const UPSELL = anyOf(
  'upgrade (?:your|to|now)|(?:available|included) (?:only )?(?:on|in|with) .{0,30}plan|(?:premium|pro|paid) feature',
  'upgrade durchführen|jetzt upgraden',
  'mett(?:re|ez) à niveau|passe[rz] (?:à l.offre|au forfait)',
  '(?:mejora|actualiza)r? (?:tu|su|el) plan',
  'fa(?:ça|zer) (?:o )?upgrade',
  'アップグレード',
);

const ACCOUNTS = anyOf(
  '(?:^| )(?:user|account|member|collaborator|people|passw\\w*|role|permission|session|mfa|2fa|ownership|profile?)s?(?: |$)',
  'benutzer|nutzer|mitglied|kennwort|berechtigung|(?:^| )(?:konto|konten|rollen?)(?: |$)',
  'utilisateur|mot de passe|(?:^| )(?:compte|membre|rôle)s?(?: |$)',
  'usu[aá]rio|contrase[ñn]a|(?:^| )(?:cuenta|miembro|rol|permiso|perfil)s?(?: |$)',
  'utilizador|permiss(?:ão|ões)|(?:^| )(?:conta|membro|senha)s?(?: |$)',
  'ユーザ|アカウント|メンバー|パスワード|(?<!スク|コント)ロール|権限',
);

const OWN_ACCOUNT = anyOf(
  '(?:my|your) (?:account|profile|password)',
  '(?:mein|dein|ihr) (?:konto|profil|passwort|kennwort)(?: (?:ändern|bearbeiten|löschen))?',
  '(?:mon|votre) (?:compte|profil|mot de passe)',
  '(?:mi|tu) (?:cuenta|perfil|contraseña)',
  '(?:meu|seu) perfil|(?:minha|sua) (?:conta|senha)',
  'マイアカウント',
);

const PROFILE = anyOf('(?:edit |user )?profile', 'profil(?: bearbeiten)?', '(?:editar )?perfil', 'プロフィール');

const PASSWORD = 'passw|kennwort|mot de passe|contraseña|senha|パスワード';

const finder = (pattern: string): ((text: string) => boolean) => {
  const expression = new RegExp(pattern, 'i');
  return (text) => expression.test(text);
};

export const saysSignIn = finder(SIGN_IN);
export const saysSignOut = finder(SIGN_OUT);

/** The name of a control that signs in: "Log in with Google", and not "Log in as this user" or "Login history". */
export const isSignInLabel = finder(`^${SIGN_IN}(?: (?:with|to|or) .*|\\s*[/|].*)?$`);

/** Takes words with spaces between them. */
export const saysAccounts = finder(ACCOUNTS);

export const saysPassword = finder(PASSWORD);

/** The heading of the page about the viewer's own account, which may end in the account's name. */
export const isOwnAccountHeading = finder(`^${anyOf(OWN_ACCOUNT, PROFILE)}(?: ?[:–—(].*| - .*)?$`);

/** The name of a control for the viewer's own account, such as "Delete my account". */
export const isOwnAccountLabel = finder(`(?<![a-z])${OWN_ACCOUNT}$`);

export const saysRefusal = finder(REFUSAL);

/** An offer to buy what the account lacks. */
export const saysUpsell = finder(UPSELL);

/** The title or heading of an error page of any kind. */
export const saysFailure = finder(
  anyOf(REFUSAL, '^(?:error )?(?:40[134]|50\\d)\\b|\\bnot (?:allowed|found)\\b|something went wrong'),
);

/** A heading that begins with a refusal. One that only mentions a refusal may be that of a ticket or a help page. */
export const isRefusalHeading = finder(`^(?:you do ?)?${REFUSAL}`);
