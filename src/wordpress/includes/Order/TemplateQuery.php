<?php

declare(strict_types=1);

namespace CommentElements\Order;

defined('ABSPATH') || exit;

/** The arguments of comments_template()'s query, which the site may filter differently for each comments page. */
final class TemplateQuery
{
    /** The arguments before any filter. */
    public array $given = [];
    /** The arguments after the site's filters, for the page being rendered. */
    public array $filtered = [];

    /** The arguments that differ on page `$number`. The caller must have set the query var `cpage` to that number. */
    public function changesFor(int $number): array
    {
        $given = ['offset' => ($number - 1) * (int) ($this->given['number'] ?? 0)] + $this->given;
        // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- As comments_template() does.
        $filtered = (array) apply_filters('comments_template_query_args', $given);
        $isNew = fn ($value, $name): bool => $name === 'offset' || $value !== ($this->filtered[$name] ?? null);
        return array_filter($filtered, $isNew, ARRAY_FILTER_USE_BOTH);
    }
}
