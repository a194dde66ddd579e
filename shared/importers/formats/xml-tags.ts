export interface Tag {
  /** Without its namespace prefix. An end tag's name starts with a slash. */
  name: string;
  attribute(name: string): string | undefined;
  /** The text up to the next tag. */
  text(): string;
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function unescaped(text: string): string {
  if (!text.includes('&') && !text.includes('_x')) return text;
  return text.replace(
    /&(lt|gt|amp|quot|apos);|&#(x?[\da-fA-F]{1,6});|_(x[\dA-F]{4})_/g,
    (_, name?: string, ...codes) => {
      if (name) return ENTITIES[name] ?? '';
      const code = Number(`0${String(codes[0] ?? codes[1])}`);
      return code <= 0x10ffff ? String.fromCodePoint(code) : '';
    },
  );
}

const ATTRIBUTE = /\s(?:\w+:)?(\w+)=(?:"([^"]*)"|'([^']*)')/g;

function attributeOf(attributes: string, name: string): string | undefined {
  if (!attributes.includes(`${name}=`)) return undefined;
  ATTRIBUTE.lastIndex = 0;
  for (let found; (found = ATTRIBUTE.exec(attributes));) {
    if (found[1] === name) return unescaped(found[2] ?? found[3] ?? '');
  }
  return undefined;
}

/** The tags of a spreadsheet's XML, one by one. A sheet can have millions, so no tree is built. */
export function* tagsOf(xml = ''): Generator<Tag> {
  for (const [, slash, name, attributes = '', text = ''] of xml.matchAll(/<(\/?)(?:\w+:)?(\w+)\b([^<>]*)>([^<]*)/g)) {
    yield { name: `${slash}${name}`, attribute: (key) => attributeOf(attributes, key), text: () => unescaped(text) };
  }
}
