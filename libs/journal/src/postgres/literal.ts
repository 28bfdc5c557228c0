/**
 * Text as part of a statement, for those that must travel as one message. The E makes it mean the same whatever
 * the server's settings. A NUL gets the whole message refused.
 */
export const literal = (text: string) => `E'${text.replace(/['\\]/g, '$&$&')}'`;
