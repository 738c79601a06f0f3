<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/** Compares and filters the texts of comments. All are without slashes. */
final class CommentText
{
    /** An address by its own shape, or as the value that HTML or BBCode makes a link of. */
    private const LINK = '~(?:(?:https?|ftps?)://|\bwww\.|\b(?:href|src|url|link)\s*=\s*["\']?)([^\s"\'<>\[\]]+)~i';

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

    public static function addsLink(string $new, string $old): bool
    {
        return (bool) array_diff(self::linksIn($new), self::linksIn($old));
    }

    /** @return string[] */
    private static function linksIn(string $text): array
    {
        // The filters for showing a text make links too, of a mail address or of Markdown.
        $shown = (string) apply_filters('comment_text', $text, null, []);
        // Smilies and emoji become pictures.
        $shown = preg_replace('/<img\b[^>]*>/', '', $shown);
        preg_match_all(self::LINK, html_entity_decode("$text $shown", ENT_QUOTES | ENT_HTML5), $found);
        return array_map(static fn (string $link): string => rtrim(preg_replace('~^\w+://~', '', $link), '.,;:!?)'), $found[1]);
    }
}
