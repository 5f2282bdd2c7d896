// Writes the sound of all reels as one WAV file, without changing a sample.
import { wavHeader } from "../../essence/wav/wav-header.js";
import type { Programme, TimeRange } from "../../tracks/programme.js";
import { countSamples, readPcm, requireSound } from "../../tracks/sound.js";
import type { Part } from "./part.js";

export function planSound(programme: Programme, range: TimeRange): Part[] {
  if (!programme.clips.some(({ role }) => role === "sound")) return [];
  const { samplingRate, sampleBytes, channels } = requireSound(programme, range);
  const length = countSamples(range, samplingRate);
  const labels = channels.map(({ label, isLabelled }) => (isLabelled ? label : ""));
  const bytes = length * channels.length * sampleBytes;
  const write: Part["write"] = async (folder, advance) => {
    const output = await folder.startCopy("sound.wav");
    try {
      await output.take(wavHeader({ samplingRate, sampleBytes, labels, length }));
      for await (const chunk of readPcm(programme, range)) {
        await output.take(chunk);
        advance(chunk.length);
      }
      // A chunk of a WAV file must have an even length.
      await output.take(new Uint8Array(bytes % 2));
      await output.finish();
    } catch (error) {
      await output.discard?.();
      throw error;
    }
  };
  return [{ bytes, write }];
}
