<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

final class PlainText
{
    public static function from(string $html): string
    {
        return html_entity_decode(wp_strip_all_tags($html), ENT_QUOTES | ENT_HTML5, 'UTF-8');
    }

    /** For a mail's header, or a name within a sentence. */
    public static function line(string $html): string
    {
        return trim((string) preg_replace('/[\p{Cc}\p{Zl}\p{Zp}]+/u', ' ', self::from($html)));
    }
}
