<div id="comments">
	<?php echo test_heading( count( $comments_by_type['comment'] ) ); ?>
	<ol class="own-list"><?php wp_list_comments( array( 'style' => 'ol' ) ); ?></ol>
	<?php
	the_comments_navigation();
	comment_form();
	?>
</div>
