<?php

declare(strict_types=1);

namespace CommentElements\Order;

defined('ABSPATH') || exit;

/** The arguments of a PHP template's query for comments, which the site may filter differently for each page. */
final class TemplateQuery
{
    /** As WordPress has made them. */
    public array $given = [];
    /** As the site's filters have left them, for the page that is being made. */
    public array $filtered = [];

    /** The arguments that would be different on another page. The query variable `cpage` has to name that. */
    public function changesFor(int $number): array
    {
        $given = ['offset' => ($number - 1) * (int) ($this->given['number'] ?? 0)] + $this->given;
        // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- As comments_template() does.
        $filtered = (array) apply_filters('comments_template_query_args', $given);
        $isNew = fn ($value, $name): bool => $name === 'offset' || $value !== ($this->filtered[$name] ?? null);
        return array_filter($filtered, $isNew, ARRAY_FILTER_USE_BOTH);
    }
}
