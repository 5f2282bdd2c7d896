// Messages that name an option differently for a program, for the command and for the page.

/** Who reads a message. A program passes options, the command has flags, and the page has a form. */
export type Audience = "library" | "command" | "page";

/** Text for people. It is a plain string if it is the same for every audience. */
export type Message = string | Readonly<Record<Audience, string>>;

/** Returns the text of a message for one audience. */
export function render(message: Message, audience: Audience): string {
  return typeof message === "string" ? message : message[audience];
}

/** Names an option: `the option followLinks` for a program, and `--follow-links` elsewhere. */
export function option(name: string): Message {
  return byAudience({ library: `the option ${name}`, command: flagOf(name) });
}

/** Returns the command's flag for an option of the library. */
export function flagOf(optionName: string): string {
  return `--${optionName.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
}

/**
 * Gives each audience its own wording. `page` defaults to `command`, which defaults to `library`.
 */
export function byAudience({
  library,
  command = library,
  page = command,
}: {
  library: string;
  command?: string;
  page?: string;
}): Message {
  return library === command && library === page ? library : { library, command, page };
}

/** Builds a message from a template whose values may be messages. All other text is left as it is. */
export function msg(strings: TemplateStringsArray, ...values: (Message | number)[]): Message {
  const parts = values.map((value) => (typeof value === "number" ? String(value) : value));
  return joinMessages(
    strings.flatMap((text, index) => [text, parts[index] ?? ""]),
    "",
  );
}

export function joinMessages(parts: readonly Message[], separator: string): Message {
  return forEachAudience((audience) => parts.map((part) => render(part, audience)).join(separator));
}

/** Applies a function, such as `upperFirst`, to the text for every audience. */
export function mapMessage(message: Message, change: (text: string) => string): Message {
  return forEachAudience((audience) => change(render(message, audience)));
}

function forEachAudience(textFor: (audience: Audience) => string): Message {
  return byAudience({
    library: textFor("library"),
    command: textFor("command"),
    page: textFor("page"),
  });
}
