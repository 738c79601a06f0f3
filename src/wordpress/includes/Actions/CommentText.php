<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\PlainText;

defined('ABSPATH') || exit;

/** Compares and filters the texts of comments. All are without slashes. */
final class CommentText
{
    /** Each match is taken whole, so that no address passes for another that it begins with. */
    private const LINKS = [
        'HTML' => '~<a\s[^>]*?\bhref\s*=\s*\K(?:"[^"]*"|\'[^\']*\'|[^\s>]+)~i',
        'BBCode' => '~\[(?:url|link)\b[^\]]*\][^\[]*~i',
        // WordPress makes no link of one in code, but a reader can still follow it.
        'bare' => '~(?:\b(?:https?|ftps?)://|\bwww\.)[^\s<>"]*[^\s<>".,;:!?)]~i',
    ];
    private const LONE_AMPERSAND = '/&amp;(?!#?\w+;)/';

    /** As it would be stored for this visitor. */
    public static function filtered(string $text): string
    {
        return (string) wp_unslash(apply_filters('pre_comment_content', wp_slash($text)));
    }

    /** A form sends other line breaks than a script does. */
    public static function isSame(string $one, string $other): bool
    {
        return trim(str_replace("\r", '', $one)) === trim(str_replace("\r", '', $other));
    }

    /** Whether `$typed` is the stored text, or would become that. */
    public static function amountsTo(string $typed, string $stored): bool
    {
        return self::isSame($typed, $stored) || self::isSame(self::filtered($typed), $stored);
    }

    /** Without the entities that the HTML filter has put in, as far as saving would put them in again. */
    public static function asTyped(string $stored): string
    {
        $stored = str_replace("\r", '', $stored);
        $readings = [
            htmlspecialchars_decode($stored, ENT_QUOTES),
            (string) preg_replace(['/&lt;(?=[\s\d=])/', self::LONE_AMPERSAND], ['<', '&'], $stored),
            (string) preg_replace(self::LONE_AMPERSAND, '&', $stored),
        ];
        foreach (array_unique($readings) as $typed) {
            if (self::amountsTo($typed, $stored)) {
                return $typed;
            }
        }
        return $stored;
    }

    /** Whether it has neither words nor media. */
    public static function isBlank(string $html): bool
    {
        return !preg_match('/<(img|video|audio|iframe|svg)\b/i', $html) && !preg_match('/[^\s\p{Z}]/u', PlainText::from($html));
    }

    public static function addsLink(string $new, string $old): bool
    {
        return (bool) array_diff(self::linksIn($new), self::linksIn($old));
    }

    /** @return string[] */
    private static function linksIn(string $text): array
    {
        // The filters for showing a text make links too, of a mail address or of Markdown.
        $shown = (string) apply_filters('comment_text', $text, null, []);
        $links = [];
        foreach (self::LINKS as $kind => $pattern) {
            preg_match_all($pattern, $kind === 'HTML' ? $shown : $text, $found);
            array_push($links, ...$found[0]);
        }
        return $links;
    }
}
