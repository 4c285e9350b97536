const RATE_HZ = 22_050;
const LOOP_SECONDS = 0.4;

/** A beat is three knocks: the pin meets the fork, the impulse begins, and a tooth lands. Seconds, and loudness. */
const KNOCKS = [
  [-0.0055, 0.3],
  [-0.003, 0.2],
  [0.0058, 0.75],
] as const;
/** When each beat falls in the balance's clip, and its pitch: the two stones do not sound quite alike. */
const BEATS = [
  [0.1, 1],
  [0.3, 0.91],
] as const;
/** What rings in the plate and the case: hertz, and the seconds in which it dies away. */
const MODES = [
  [2350, 0.007],
  [3910, 0.004],
  [5740, 0.003],
  [7620, 0.002],
] as const;

function pressureAt(seconds: number): number {
  let sum = 0;
  for (const [beat, pitch] of BEATS) {
    for (const [offset, loudness] of KNOCKS) {
      const since = seconds - beat - offset;
      if (since < 0) continue;
      for (const [hertz, decay] of MODES)
        sum += loudness * Math.exp(-since / decay) * Math.sin(2 * Math.PI * hertz * pitch * since);
    }
  }
  return sum / MODES.length;
}

/** One swing of the balance and back, as a mono 16-bit WAV that loops. */
export function tickWave(): Buffer {
  const samples = Int16Array.from(
    { length: RATE_HZ * LOOP_SECONDS },
    (_, at) => pressureAt(at / RATE_HZ) * 32_767,
  );
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  header.writeUInt32LE(36 + samples.byteLength, 4);
  [16, 0x1_0001, RATE_HZ, 2 * RATE_HZ, 0x10_0002].forEach((field, index) => {
    header.writeUInt32LE(field, 16 + 4 * index);
  });
  header.writeUInt32LE(samples.byteLength, 40);
  return Buffer.concat([header, Buffer.from(samples.buffer)]);
}
