<?php

declare(strict_types=1);

namespace CommentElements\Writing;

defined('ABSPATH') || exit;

/**
 * Keeps a commenter's list tags from reaching the theme's list. A browser ends the comment's own `<li>` at an item that is
 * in no list, which WordPress's balancing of tags does not prevent.
 */
final class ListRepair
{
    private const BLOCK_TAG = '~</?(?:ul|ol|li|pre)\b[^>]*>~i';

    public static function hasBlockTags(string $html): bool
    {
        return (bool) preg_match(self::BLOCK_TAG, $html);
    }

    /** `$html` has passed kses. */
    public static function of(string $html): string
    {
        // A tag in an HTML comment would count for the balance, but not for a browser.
        $html = (string) preg_replace(['~<!--.*?-->~s', '~<(?!/?[a-z])~i'], ['', '&lt;'], $html);
        $repaired = self::once($html);
        // WordPress balances the text again to show it, which must not move anything.
        return self::once($repaired) === $repaired ? $repaired : (string) preg_replace(self::BLOCK_TAG, "\n", $html);
    }

    /** Balances the tags, and makes a line of each item that is not directly in a list, and of each code block in another. */
    private static function once(string $html): string
    {
        $open = [];
        return (string) preg_replace_callback('~<(/?)([\w:-]+)[^>]*?(/?)>~', static function (array $match) use (&$open): string {
            [$tag, $isEnd, $name, $isVoid] = $match;
            if ($isEnd) {
                return array_pop($open) === 'stray' ? '' : $tag;
            }
            // `wpautop()` loses the end tag of a `<pre>` that holds another.
            $isStray = $name === 'pre' ? in_array('pre', $open, true) : $name === 'li' && !in_array(end($open), ['ul', 'ol'], true);
            if (!$isVoid) {
                $open[] = $isStray ? 'stray' : $name;
            }
            return $isStray ? "\n" : $tag;
        }, force_balance_tags($html));
    }
}
