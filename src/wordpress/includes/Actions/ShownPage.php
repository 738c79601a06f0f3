<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Input;

defined('ABSPATH') || exit;

/** What WordPress has just printed for this visitor. An action may touch nothing else. */
final class ShownPage
{
    private int $postId;
    private bool $hasForm;
    /** @var array<int, int> */
    private array $ids;

    public function __construct(string $html)
    {
        $this->postId = is_singular() ? get_queried_object_id() : 0;
        $this->hasForm = strpos($html, 'comment_post_ID') !== false;
        $this->ids = array_flip(self::idsIn($html));
    }

    /** @return int[] */
    public static function idsIn(string $html): array
    {
        preg_match_all('/<\w++\s(?:[^<>]*?\s)?id=["\']?(?:li-|div-)?comment-(\d+)/', $html, $found);
        return array_map('intval', $found[1]);
    }

    public function postId(): int
    {
        return $this->postId;
    }

    public function find(int $id): ?\WP_Comment
    {
        $comment = isset($this->ids[$id]) ? get_comment($id) : null;
        return $comment && (int) $comment->comment_post_ID === $this->postId ? $comment : null;
    }

    /** The comment that a request names. */
    public function commentFor(Input $input): \WP_Comment
    {
        $comment = $this->find($input->ids()[0] ?? 0);
        if (!$comment) {
            throw Refusal::notShown();
        }
        return $comment;
    }

    public function checkTakesComments(): void
    {
        if (!$this->postId || !$this->hasForm || !comments_open($this->postId)) {
            throw Refusal::notShown();
        }
    }
}
