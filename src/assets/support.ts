const ONE_PIXEL_AVIF =
  'AAAAHGZ0eXBhdmlmAAAAAG1pZjFhdmlmbWlhZgAAANZtZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAACJpbG9jAAAAAERAAAEAAQAAAAAA+gABAAAAAAAAABwAAAAjaWluZgAAAAAAAQAAABVpbmZlAgAAAAABAABhdjAxAAAAAA5waXRtAAAAAAABAAAAVmlwcnAAAAA4aXBjbwAAAAxhdjFDgSACAAAAABRpc3BlAAAAAAAAAAEAAAABAAAAEHBpeGkAAAAAAwgICAAAABZpcG1hAAAAAAAAAAEAAQOBAgMAAAAkbWRhdBIACgc4AAaQENBpMg8f8mKE4AAWAACQNY48fWQ=';

const MEDIA_TYPES: Record<string, string> = {
  webm: 'video/webm',
  mp4: 'video/mp4',
  ogg: 'audio/ogg',
  m4a: 'audio/mp4',
  flac: 'audio/flac',
};

/** Whether this browser decodes a format, for the few that not all of them do. */
export async function isSupported(format: string): Promise<boolean> {
  const type = MEDIA_TYPES[format];
  if (type) return document.createElement('video').canPlayType(type) !== '';
  if (format !== 'avif') return true;
  const sample = Uint8Array.from(atob(ONE_PIXEL_AVIF), (character) => character.charCodeAt(0));
  const bitmap = await createImageBitmap(new Blob([sample], { type: 'image/avif' })).catch(() => undefined);
  bitmap?.close();
  return bitmap !== undefined;
}
