import { expect, test } from 'vitest';
import { FileError } from '#shared/project/file-error.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import { readTags } from '../files/tags/read-tags.ts';
import { SAMPLES } from '../files/tags/testing/samples.ts';
import { fuzz } from './testing/fuzz.ts';
import { mutated } from './testing/mutations.ts';

test.each(Object.entries(SAMPLES))('the tag export %s', (name, sample) =>
  fuzz(mutated(sample), async (text) => {
    const { tags, skipped } = await readTags([{ name, bytes: Buffer.from(text) }]).catch((error) => {
      if (error instanceof FileError) return { tags: [], skipped: [] };
      throw error;
    });
    expect(tags.filter((tag) => !tag.name || (tag.type !== '' && !dataTypeNamed(tag.type)))).toEqual([]);
    expect(skipped.filter(({ file, line }) => file !== name || !(line >= 1))).toEqual([]);
  }),
);
