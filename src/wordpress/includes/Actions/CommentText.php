<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\PlainText;

defined('ABSPATH') || exit;

/** Compares and filters comment texts. All texts here are unslashed. */
final class CommentText
{
    /** Each pattern matches a whole link, so that a URL is never mistaken for a shorter one that it begins with. */
    private const LINKS = [
        'HTML' => '~<a\s[^>]*?\bhref\s*=\s*\K(?:"[^"]*"|\'[^\']*\'|[^\s>]+)~i',
        'BBCode' => '~\[(?:url|link)\b[^\]]*\][^\[]*~i',
        // WordPress does not link a bare URL inside `<code>`, but a reader can still follow it.
        'bare' => '~(?:\b(?:https?|ftps?)://|\bwww\.)[^\s<>"]*[^\s<>".,;:!?)]~i',
    ];
    private const LONE_AMPERSAND = '/&amp;(?!#?\w+;)/';

    /** The text as WordPress would store it for the current user. */
    public static function filtered(string $text): string
    {
        return (string) wp_unslash(apply_filters('pre_comment_content', wp_slash($text)));
    }

    /** Ignores carriage returns, as a form sends CRLF where a script sends LF. */
    public static function isSame(string $one, string $other): bool
    {
        return trim(str_replace("\r", '', $one)) === trim(str_replace("\r", '', $other));
    }

    /** Whether `$typed` equals the stored text, before or after the filters for saving. */
    public static function amountsTo(string $typed, string $stored): bool
    {
        return self::isSame($typed, $stored) || self::isSame(self::filtered($typed), $stored);
    }

    /** Decodes the entities that the HTML filter has added, as far as saving would add them again. */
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

    /** Whether the HTML has neither text nor media. */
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
        // The `comment_text` filters create links too, from an email address or from Markdown.
        $shown = (string) apply_filters('comment_text', $text, null, []);
        $links = [];
        foreach (self::LINKS as $kind => $pattern) {
            preg_match_all($pattern, $kind === 'HTML' ? $shown : $text, $found);
            array_push($links, ...$found[0]);
        }
        return $links;
    }
}
