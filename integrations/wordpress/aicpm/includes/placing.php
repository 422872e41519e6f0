<?php

/**
 * Finds a post's passages in its present text. Marks are hints: Undo, an older revision or
 * another editor can lose them, and a duplicated block repeats them.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

final class Placing
{
    private const TAKEN = "\u{FFFC}";

    /** Blocks' markup, with the tags between them. */
    private array $parts;
    /** By part: each block's wording, until an unchanged passage holds it. */
    private array $free;
    /** By id: the unchanged passages. */
    public array $placed = [];
    /** By id: the passages that are there, but which the verifier has to search for. */
    public array $unmarked = [];

    /** `$records` are the post's own, by id. */
    public function __construct(string $html, array $records)
    {
        $this->parts = preg_split(BOUNDARY, $html, -1, PREG_SPLIT_DELIM_CAPTURE);
        $this->free = array_filter(array_map(__NAMESPACE__ . '\\wording_of', $this->parts), 'strlen');
        $marked = $this->markedWordings();
        foreach (array_intersect_key($marked, $records) as $id => $wordings) {
            $this->keepIfUnchanged($records[$id], $wordings);
        }
        $counts = fn (array $record) => is_sought($record) || isset($marked[$record['chunk']['id']]);
        // Of two signatures of one text, the newer comes first.
        $records = array_reverse(array_filter($records, $counts), true);
        foreach (array_diff_key($records, $this->placed) as $id => $record) {
            $this->seekAsBlocks($record, isset($marked[$id]));
        }
        $this->seekAmongOtherWords(array_diff_key($records, $this->placed, $marked));
    }

    public function html(): string
    {
        return implode($this->parts);
    }

    /** By id and part: from a passage's first mark in each block to its last. */
    private function markedWordings(): array
    {
        $marked = [];
        foreach (array_intersect_key($this->parts, $this->free) as $index => $html) {
            $pieces = marked_pieces($html);
            foreach (records_in_marks(array_keys(count_marks($html))) as $mark => $record) {
                $own = array_keys(array_column($pieces, 'mark'), (string) $mark, true);
                $between = $own ? array_slice($pieces, $own[0], end($own) - $own[0] + 1) : [];
                $marked[$record['chunk']['id']][$index] = wording_of(implode(array_column($between, 'html')));
            }
        }
        return $marked;
    }

    private function keepIfUnchanged(array $record, array $wordings): void
    {
        $signed = signed_wording($record);
        if (implode(' ', $wordings) === $signed || array_values(array_unique($wordings)) === [$signed]) {
            $this->placed[$record['chunk']['id']] = $record;
            $this->free = array_replace($this->free, array_fill_keys(array_keys($wordings), self::TAKEN));
        }
    }

    private function seekAsBlocks(array $record, bool $has_marks): void
    {
        $id = $record['chunk']['id'];
        $runs = $this->runsOf((string) signed_wording($record));
        if (!$runs) {
            return;
        }
        $this->placed[$id] = $record;
        $indexes = array_merge(...$runs);
        // Markers would make one long list of two copies, and an edit of the word in a signature link.
        $goes_unmarked = (count($runs) > 1 && count($indexes) > count($runs))
            || has_links(implode(wp_array_slice_assoc($this->parts, $indexes)));
        $this->unmarked += $goes_unmarked ? [$id => $record] : [];
        if ($has_marks) {
            $this->parts = array_map(fn (string $html) => without_marks($html, $id), $this->parts);
        }
        foreach ($indexes as $index) {
            $bare = without_marks($this->parts[$index]);
            $this->parts[$index] = $goes_unmarked ? $bare : with_mark($bare, $record);
            $this->free[$index] = self::TAKEN;
        }
    }

    private function seekAmongOtherWords(array $records): void
    {
        $unless_marked = fn (array $piece) => $piece['mark'] === null ? $piece['html'] : self::TAKEN;
        $wording = $records ? wording_of(implode(array_map($unless_marked, marked_pieces($this->html())))) : '';
        foreach ($records as $id => $record) {
            $stretch = is_distinctive($record) ? stretch_in($wording, $record) : null;
            // Only the verifier can look for a record that has none of its words.
            if ($stretch !== null || (!array_filter($record['ends'], 'strlen') && empty($record['marked']))) {
                $this->unmarked[$id] = $record;
                $wording = str_replace((string) signed_wording($record), self::TAKEN, $wording);
            }
        }
    }

    /** Each run of whole blocks that has this wording. */
    private function runsOf(string $signed): array
    {
        [$runs, $indexes, $wordings] = [[], array_keys($this->free), array_values($this->free)];
        for ($first = 0; $first < count($wordings); $first++) {
            for ($last = $first, $rest = "$signed "; isset($wordings[$last]); $last++) {
                $length = strlen($wordings[$last]) + 1;
                if (strncmp($rest, "$wordings[$last] ", $length) !== 0) {
                    break;
                }
                if (($rest = (string) substr($rest, $length)) === '') {
                    $runs[] = array_slice($indexes, $first, $last - $first + 1);
                    $first = $last;
                    break;
                }
            }
        }
        return $runs;
    }
}
