<ol class="comment-list">
<?php wp_list_comments( array( 'per_page' => 2, 'page' => max( 1, (int) get_query_var( 'cpage' ) ) ), get_comments( array( 'post_id' => get_the_ID(), 'status' => 'approve', 'order' => 'ASC' ) ) ); ?>
</ol>
