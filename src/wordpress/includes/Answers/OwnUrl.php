<?php

declare(strict_types=1);

namespace CommentElements\Answers;

use CommentElements\CurrentRequest;
use CommentElements\Input;

defined('ABSPATH') || exit;

/**
 * Removes the query parameters of a short answer's URL from its links and fields. The request itself is never changed,
 * as a cache may read it at any time, and would then store the short answer as the normal page.
 */
final class OwnUrl
{
    private const PARAMETERS = [CurrentRequest::TOKEN, 'fresh'];
    /** `?` and `&` as they are written in a URL, in HTML, in JSON and inside another URL. */
    private const SEPARATOR = '\?|&amp;|&#0*38;|&|\\\\u0026|%(?:25)*(?:3F|26)';
    private const EQUALS = '=|%(?:25)*3D';

    public static function removeFrom(string $html): string
    {
        foreach (self::PARAMETERS as $name) {
            $value = Input::query($name);
            if (!preg_match('/^\w+$/', $value)) {
                continue;
            }
            $pattern = sprintf('/(%1$s)%2$s(?:%3$s)%4$s(%1$s)?/i', self::SEPARATOR, $name, self::EQUALS, $value);
            // If another parameter follows, it takes over the removed one's separator.
            $close = static fn (array $match): string => isset($match[2]) ? $match[1] : '';
            $html = preg_replace_callback($pattern, $close, $html) ?? $html;
        }
        return $html;
    }
}
