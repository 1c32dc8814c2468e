import { fromText, toNumber } from '../core/math/rational.js';
import { decimal } from '../core/notation/digits.js';
import type { SearchResult } from '../run/commands/search-state.js';
import { obstacleText } from './finding-text.js';
import { instanceText } from './instance-text.js';
import { colors, counted, lines, marked, paragraphs, plain, shellWord } from './terminal.js';

export function hardestText(result: SearchResult): string {
  const { campaign, proof, theorem, file, claimed, known, obstacle, reason, instances, shard } = result;
  const { subject, seed, shards, items } = campaign;
  const scope = [
    counted(instances, 'instance'),
    `a limit of ${counted(items, 'item')}`,
    `seed ${seed}`,
    shards > 1 && (shard ? `shard ${shard}/${shards}` : `${shards} shards`),
    !obstacle && reason && plain(reason),
  ];
  const share = proof && toNumber(fromText(proof.ratio));
  return paragraphs(
    obstacle && obstacleText(subject, obstacle),
    proof
      ? lines(
          marked('passed', colors.bold(theorem ?? '')),
          `  ${instanceText(proof.instance)}`,
          `  at these values${proof.model.arrival === 'known' ? ' and in this order' : ''}, no policy earns more than ${decimal(share as number)} of ${proof.model.against === 'prophet' ? "the prophet's value" : 'v·x'}`,
          file && `  saved as ${plain(file)}`,
          file && `  verify: ${plain(`crs-check verify ${shellWord(file)}`)}`,
        )
      : !obstacle && marked('undecided', `no bound was found for the model of ${plain(subject)}`),
    known &&
      lines(`a lower bound is already known, and holds here too: ${plain(known.theorem)}`, `  ${plain(known.file)}`),
    share !== undefined &&
      (claimed ?? 0) > share + 1e-9 &&
      `${plain(subject)} claims ${decimal(claimed as number)}, which is above this ceiling; ${proof?.model.against ? 'so the claim is false' : '"check" reads the certificate and refutes it'}`,
    scope.filter(Boolean).join(' · '),
  );
}
