<?php

declare(strict_types=1);

namespace CommentElements\Answers;

use CommentElements\Secrets;

defined('ABSPATH') || exit;

/** Marks where the theme prints its comments, and cuts that out of the finished page. */
final class CommentsArea
{
    private const BLOCKS = ['core/comments', 'core/post-comments', 'core/comments-query-loop'];
    /** The widget needs the output that these hooks belong to. If one fires outside the area, the whole page is sent. */
    private const PARTS = [
        'wp_list_comments_args',
        'comment_form_defaults',
        'previous_comments_link_attributes',
        'next_comments_link_attributes',
        'paginate_links_output',
    ];
    private const NUMBERED_CLASS = 'wp-(container|elements)-';

    private string $template = '';
    private string $start;
    private string $end;
    private int $nesting = 0;
    private bool $hasPartsOutside = false;

    public function __construct()
    {
        $secret = Secrets::random();
        $this->start = "<!--$secret-->";
        $this->end = "<!--/$secret-->";
        add_filter('comments_template', [$this, 'wrapTemplate'], PHP_INT_MAX);
        add_filter('comment_elements_area_start', [$this, 'open']);
        add_filter('comment_elements_area_template', fn (): string => $this->template);
        add_filter('comment_elements_area_end', [$this, 'close']);
        add_filter('render_block_data', [$this, 'beforeBlock'], PHP_INT_MAX);
        foreach (self::BLOCKS as $block) {
            add_filter("render_block_$block", [$this, 'afterBlock'], PHP_INT_MAX);
        }
        foreach (self::PARTS as $hook) {
            add_filter($hook, [$this, 'notePart']);
        }
    }

    public function isOpen(): bool
    {
        return $this->nesting > 0;
    }

    /** Returns the start marker, or '' if the area is already open. */
    public function open(): string
    {
        return $this->nesting++ === 0 ? $this->start : '';
    }

    public function close(): string
    {
        return --$this->nesting === 0 ? $this->end : '';
    }

    /** WordPress has no hook after the comments template, so a wrapper file replaces it and includes it. */
    public function wrapTemplate($file)
    {
        $inParentTheme = str_replace(get_stylesheet_directory(), get_template_directory(), (string) $file);
        $found = array_filter([(string) $file, $inParentTheme], 'is_file');
        if (!$found) {
            return $file;
        }
        $this->template = reset($found);
        return __DIR__ . '/template-wrapper.php';
    }

    public function beforeBlock($block)
    {
        if (in_array($block['blockName'] ?? null, self::BLOCKS, true)) {
            $this->open();
        }
        return $block;
    }

    public function afterBlock($html)
    {
        $end = $this->isOpen() ? $this->close() : '';
        return $end && $html ? $this->start . $html . $end : $html;
    }

    public function notePart($value)
    {
        $this->hasPartsOutside = $this->hasPartsOutside || !$this->isOpen();
        return $value;
    }

    /** The area as a document of its own, or null unless the page has exactly one complete area. */
    public function cutFrom(string $page): ?string
    {
        if ($this->hasPartsOutside || substr_count($page, $this->start) !== 1) {
            return null;
        }
        $from = strpos($page, $this->start) + strlen($this->start);
        $to = strpos($page, $this->end, $from);
        if ($to === false) {
            return null;
        }
        $area = substr($page, $from, $to - $from);
        // With no comments in the area, the widget needs the whole page to recognize the discussion.
        if (!preg_match('/id=["\']?(li-)?comment-\d/', $area)) {
            return null;
        }
        // The links go before the area, which may leave an element unclosed.
        $links = self::countLinks(substr($page, 0, $from) . substr($page, $to));
        return '<!doctype html><body>' . self::numberedStyles($page, $area) . $links . $area;
    }

    /** Links to the discussion, such as "12 Comments" in the post's byline, whose wording only the theme knows. */
    private static function countLinks(string $rest): string
    {
        preg_match_all('#<a\s[^>]*?href=["\'][^"\'>]*\#[a-z_-]*(?:comments|respond|reviews)["\'].*?</a>#is', $rest, $links);
        return $links[0] ? '<footer hidden>' . implode('', $links[0]) . '</footer>' : '';
    }

    /** Block themes number some classes anew on each page, so the response must include their CSS. */
    private static function numberedStyles(string $page, string $area): string
    {
        if (!preg_match('/' . self::NUMBERED_CLASS . '/', $area)) {
            return '';
        }
        preg_match_all('#<style\b[^>]*+>[^<]*+</style>#', $page, $sheets);
        return implode('', preg_grep('/\.' . self::NUMBERED_CLASS . '/', $sheets[0]));
    }
}
