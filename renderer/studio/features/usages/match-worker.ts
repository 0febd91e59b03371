import { matchTexts, type Query } from '#shared/analysis/search.ts';

self.onmessage = ({ data }: MessageEvent<{ texts: ReadonlySet<string>; query: Query }>): void => {
  // The time limit starts here, so that it does not count loading.
  self.postMessage('started');
  self.postMessage(matchTexts(data.texts, data.query));
};
