function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

/** A text file as editors save it: UTF-8 or UTF-16, marked or not, else Windows-1252; any line ends. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  let text: string;
  try {
    // Streaming forgives a last character that is cut in two, as in the head of a longer file.
    text = new TextDecoder(wide ?? 'utf-8', { fatal: !wide }).decode(bytes, { stream: true });
  } catch {
    text = new TextDecoder().decode(bytes);
    // One stray byte does not make UTF-8 another encoding.
    if (text.split('\uFFFD').length - 1 > (text.match(/[^\p{ASCII}\uFFFD]/gu)?.length ?? 0))
      text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
  return text.replace(/\r\n?/g, '\n');
}
