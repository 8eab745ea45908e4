export type Section = Map<string, string>;

export function parseIni(text: string): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section = new Map();
  for (const line of text.split('\n').map((raw) => raw.trim())) {
    const equals = line.indexOf('=');
    if (line.startsWith('[')) {
      section = sections.get(line.slice(1, -1)) ?? new Map();
      sections.set(line.slice(1, -1), section);
    } else if (equals > 0 && !line.startsWith('#')) {
      const value = line.slice(equals + 1).trim();
      section.set(
        line.slice(0, equals).trim(),
        value.replace(/\\([s\\])/g, (_, escaped) => (escaped === 's' ? ' ' : escaped)),
      );
    }
  }
  return sections;
}

/** The numbered keys with this stem, such as `probe3`, in order. */
export function numbered(section: Section, stem: string): [number, string][] {
  return [...section]
    .filter(([key]) => key.startsWith(stem) && /^(0|[1-9]\d*)$/.test(key.slice(stem.length)))
    .map(([key, name]): [number, string] => [Number(key.slice(stem.length)), name])
    .sort(([a], [b]) => a - b);
}
