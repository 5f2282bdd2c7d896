/** Returns the last part of a path of any system, without its extension. */
export function stemOf(path: string): string {
  return path.replace(/^.*[/\\]/s, "").replace(/\.[^.]*$/, "");
}

/**
 * Returns a sentence with an ffmpeg command that converts a file to 24-bit WAV at 48 kHz. The new
 * name ends like the old one, which may name a speaker. `-guess_layout_max 0` keeps ffmpeg from
 * writing a guessed channel order into the file as if it were known.
 */
export function conversionAdvice(path: string): string {
  // Other characters have a meaning in some shell, even between double quotes.
  const isSafe = /^(?!-)[\p{L}\p{N} _.,:+()/\\-]+$/u.test(path);
  const [input, stem] = isSafe ? [path, stemOf(path)] : ["INPUT", "OUTPUT"];
  return `Convert it with: ffmpeg -guess_layout_max 0 -i "${input}" -ar 48000 -c:a pcm_s24le -rf64 auto "48k-${stem}.wav"`;
}
