<?php

declare(strict_types=1);

namespace CommentElements\Answers;

defined('ABSPATH') || exit;

// phpcs:disable PSR1.Methods.CamelCapsMethodName -- The names are WordPress's.

/** Walks a classic theme's list twice: first to collect the comments, then to let the theme's walker print the selected ones. */
final class SkippingWalker extends \Walker_Comment
{
    private \Walker_Comment $printer;
    private KnownComments $known;
    /** Null during the first walk. */
    private ?Selection $selection = null;
    /** @var array<int, int> */
    private array $parents = [];
    /** @var int[] The ids of the open items, by depth. */
    private array $openIds = [];
    /** @var bool[] Whether each open item is printed, by depth. */
    private array $isPrinted = [];

    public function __construct(\Walker_Comment $printer, KnownComments $known)
    {
        $this->printer = $printer;
        $this->known = $known;
        $this->db_fields = $printer->db_fields;
    }

    /** A walker that selects or orders comments itself must see them all, so it is not wrapped. */
    public static function canWrap($walker): bool
    {
        $isUsual = static fn (string $method): bool => in_array(
            (new \ReflectionMethod($walker, $method))->class,
            [\Walker::class, \Walker_Comment::class],
            true
        );
        return $walker instanceof \Walker_Comment && $isUsual('paged_walk') && $isUsual('display_element');
    }

    public function paged_walk($elements, $max_depth, $page_num, $per_page, ...$args)
    {
        $args[0]['walker'] = $this->printer;
        parent::paged_walk($elements, $max_depth, $page_num, $per_page, ...$args);
        $renderers = [$this->printer, $args[0]['callback'] ?? null, $args[0]['end-callback'] ?? null];
        $this->selection = new Selection($this->parents, $this->known, $renderers);
        return parent::paged_walk($elements, $max_depth, $page_num, $per_page, ...$args);
    }

    public function start_el(&$output, $data_object, $depth = 0, $args = [], $current_object_id = 0)
    {
        $id = $this->openIds[$depth] = (int) $data_object->comment_ID;
        if (!$this->selection) {
            $this->parents[$id] = $this->openIds[$depth - 1] ?? 0;
            return;
        }
        $this->isPrinted[$depth] = !$this->selection->skips($id);
        if ($this->isPrinted[$depth]) {
            $this->printer->has_children = $this->has_children;
            $this->printer->start_el($output, $data_object, $depth, $args);
            return;
        }
        // WordPress derives the later comments' `odd` and `even` classes from these counters.
        $GLOBALS['comment_alt'] = ($GLOBALS['comment_alt'] ?? 0) + 1;
        if ($depth === 0) {
            $GLOBALS['comment_thread_alt'] = ($GLOBALS['comment_thread_alt'] ?? 0) + 1;
        }
    }

    public function end_el(&$output, $data_object, $depth = 0, $args = [])
    {
        if (!empty($this->isPrinted[$depth])) {
            $this->printer->end_el($output, $data_object, $depth, $args);
        }
    }

    public function start_lvl(&$output, $depth = 0, $args = [])
    {
        if (!empty($this->isPrinted[$depth])) {
            $this->printer->start_lvl($output, $depth, $args);
        }
    }

    public function end_lvl(&$output, $depth = 0, $args = [])
    {
        if (!empty($this->isPrinted[$depth])) {
            $this->printer->end_lvl($output, $depth, $args);
        }
    }
}
