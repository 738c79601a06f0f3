<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** Turns HTML into text. A `<` that begins no tag, as in `<3`, is text, as it is to a browser. */
final class PlainText
{
    private const UNSEEN = '~<(script|style)\b.*?</\1\s*>|<!--.*?-->~is';
    private const TAG = '~(</?[a-z](?:"[^"]*+"|\'[^\']*+\'|[^>])*+>)~i';
    private const BLOCKS = ['p', 'div', 'pre', 'ul', 'ol', 'table', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

    public static function from(string $html): string
    {
        $withoutTags = array_filter(self::partsOf($html), static fn (int $place): bool => $place % 2 === 0, ARRAY_FILTER_USE_KEY);
        return trim(self::decode(implode('', $withoutTags)));
    }

    /** One line of text, for an email header or a name within a sentence. */
    public static function line(string $html): string
    {
        return trim((string) preg_replace('/[\p{Cc}\p{Zl}\p{Zp}]+/u', ' ', self::from($html)));
    }

    /** Text for an email's body: quoted lines start with `>`, and each link is followed by its URL. */
    public static function withQuotesAndLinks(string $html): string
    {
        // A stack: the text so far, then the text of each open blockquote.
        $levels = [''];
        $link = null;
        // For each open list: its last item's number, or null if it has bullets.
        $lists = [];
        // The line breaks between items would stand as blank lines.
        $html = (string) preg_replace('~(</li>|<[uo]l>)\s+~i', '$1', str_replace("\r", '', $html));
        foreach (self::partsOf($html) as $place => $part) {
            $tag = $place % 2 && preg_match('~^<(/?\w+)~', $part, $name) ? strtolower($name[1]) : null;
            $addition = $tag === null ? self::decode($part) : self::textOfTag($tag, $part);
            if ($tag === 'blockquote') {
                $levels[] = '';
            } elseif ($tag === '/blockquote' && count($levels) > 1) {
                $addition = "\n\n" . self::quoted(array_pop($levels)) . "\n\n";
            } elseif ($tag === 'ul' || $tag === 'ol') {
                $lists[] = $tag === 'ol' ? 0 : null;
            } elseif ($tag === '/ul' || $tag === '/ol') {
                array_pop($lists);
            } elseif ($tag === 'li' && is_int(end($lists))) {
                $addition = "\n" . ++$lists[count($lists) - 1] . '. ';
            } elseif ($tag === 'a') {
                $link = self::attributeOf($part, 'href');
            } elseif ($tag === '/a' && $link) {
                $isSpelledOut = preg_match('/(^|\s)' . preg_quote($link, '/') . '$/', end($levels));
                [$addition, $link] = [$isSpelledOut ? '' : " <$link>", null];
            }
            $levels[count($levels) - 1] .= $addition;
        }
        while (count($levels) > 1) {
            $quote = self::quoted(array_pop($levels));
            $levels[count($levels) - 1] .= "\n\n$quote";
        }
        return self::tidy($levels[0] . ($link ? " <$link>" : ''));
    }

    public static function quoted(string $text): string
    {
        return (string) preg_replace(['/^/m', '/^> $/m'], ['> ', '>'], self::tidy($text));
    }

    /** @return string[] Text at even indexes, and tags at odd ones. */
    private static function partsOf(string $html): array
    {
        return preg_split(self::TAG, preg_replace(self::UNSEEN, '', $html) ?? $html, -1, PREG_SPLIT_DELIM_CAPTURE) ?: [$html];
    }

    private static function textOfTag(string $name, string $tag): string
    {
        if ($name === 'img') {
            return trim(self::attributeOf($tag, 'alt') . ' <' . self::attributeOf($tag, 'src') . '>');
        }
        $marks = ['br' => "\n", 'li' => "\n- ", '/tr' => "\n", '/td' => ' ', 'q' => '“', '/q' => '”'];
        return $marks[$name] ?? (in_array(ltrim($name, '/'), self::BLOCKS, true) ? "\n\n" : '');
    }

    private static function attributeOf(string $tag, string $name): string
    {
        $attributes = array_change_key_case(wp_kses_hair((string) preg_replace('/^<\w+|>$/', '', $tag), wp_allowed_protocols()));
        return trim((string) preg_replace('/\s+/', ' ', self::decode($attributes[$name]['value'] ?? '')));
    }

    private static function decode(string $text): string
    {
        return html_entity_decode($text, ENT_QUOTES | ENT_HTML5, 'UTF-8');
    }

    private static function tidy(string $text): string
    {
        return trim((string) preg_replace('/\n\s*\n/', "\n\n", $text));
    }
}
